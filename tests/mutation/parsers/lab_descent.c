/* The lab, by recursive descent with one function a level. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX 131072

typedef struct Node {
    const char *text;
    struct Node *test, *left, *right;
} Node;

static char line[MAX];
static char token[MAX];
static char *cursor = line;

static Node *conditional(void);

static void fail(const char *why) {
    fprintf(stderr, "syntax error: %s\n", why);
    exit(2);
}

static int is_digit(char c) { return c >= '0' && c <= '9'; }

static int is_letter(char c) { return c >= 'a' && c <= 'z'; }

static int token_length(const char *s) {
    int n = 0;
    if (is_digit(s[0])) {
        while (is_digit(s[n])) n++;
        return n;
    }
    if (is_letter(s[0])) {
        while (is_letter(s[n])) n++;
        return n;
    }
    if (strncmp(s, "READ", 4) == 0) return 4;
    if (strncmp(s, "WRITE", 5) == 0) return 5;
    if ((s[0] == '+' || s[0] == '-' || s[0] == '=') && s[1] == s[0]) return 2;
    return s[0] != '\0';
}

/* Moves on, and returns the token that was current. */
static char *advance(void) {
    char *old = strdup(token);
    while (*cursor == ' ' || *cursor == '\t' || *cursor == '\r' || *cursor == '\n') cursor++;
    int n = token_length(cursor);
    memcpy(token, cursor, n);
    token[n] = '\0';
    cursor += n;
    return old;
}

static int at(const char *text) { return strcmp(token, text) == 0; }

static void expect(const char *text) {
    if (!at(text)) fail("a ) or : is missing");
    advance();
}

static Node *node(const char *text, Node *left, Node *right) {
    Node *n = calloc(1, sizeof(Node));
    n->text = text;
    n->left = left;
    n->right = right;
    return n;
}

static Node *variable(void) {
    if (!is_letter(token[0])) fail("expected a variable");
    return node(advance(), NULL, NULL);
}

static Node *logical(void);

static Node *primary(void) {
    if (is_digit(token[0]) || at("READ")) return node(advance(), NULL, NULL);
    if (at("WRITE")) {
        char *op = advance();
        return node(op, NULL, logical());
    }
    if (at("++") || at("--")) {
        char *op = advance();
        return node(op, NULL, variable());
    }
    if (at("(")) {
        advance();
        Node *inner = conditional();
        expect(")");
        return inner;
    }
    Node *name = variable();
    if (at("++") || at("--")) return node(advance(), name, NULL);
    if (!at("=")) return name;
    char *op = advance();
    return node(op, name, logical());
}

static Node *product(void) {
    Node *left = primary();
    while (at("*")) {
        char *op = advance();
        left = node(op, left, primary());
    }
    return left;
}

static Node *sum(void) {
    Node *left = product();
    while (at("+") || at("-")) {
        char *op = advance();
        left = node(op, left, product());
    }
    return left;
}

static Node *comparison(void) {
    Node *left = sum();
    while (at("<") || at(">") || at("==")) {
        char *op = advance();
        left = node(op, left, sum());
    }
    return left;
}

static Node *logical(void) {
    Node *left = comparison();
    while (at("&") || at("|")) {
        char *op = advance();
        left = node(op, left, comparison());
    }
    return left;
}

static Node *conditional(void) {
    Node *test = logical();
    if (!at("?")) return test;
    advance();
    Node *middle = conditional();
    expect(":");
    Node *choice = node(":", middle, conditional());
    choice->test = test;
    return choice;
}

static void print(const Node *n) {
    int compound = n->left || n->right;
    if (compound) putchar('(');
    if (n->test) {
        print(n->test);
        printf(" ? ");
    }
    if (n->left) print(n->left);
    printf(compound ? " %s " : "%s", n->text);
    if (n->right) print(n->right);
    if (compound) putchar(')');
}

int main(void) {
    if (!fgets(line, sizeof line, stdin)) fail("no input");
    advance();
    Node *tree = conditional();
    if (token[0] != '\0') fail("text after the expression");
    print(tree);
    putchar('\n');
    return 0;
}
