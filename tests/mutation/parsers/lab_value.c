/* Evaluates the lab's language. The whole tree comes first, so that a branch not taken has no effect. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX 131072

enum { END = 256, NUMBER, VARIABLE, READ, WRITE, INC, DEC, EQUAL, BEFORE, AFTER };

typedef struct Node {
    int kind;
    long long value; /* a number, a variable's slot, or the step of ++ or -- */
    struct Node *test, *left, *right;
} Node;

static char line[MAX];
static char *names[MAX];
static long long values[MAX];
static char *cursor = line;
static int token, nnames;
static long long token_value;

static void fail(const char *why) {
    printf("Invalid expression (%s)\n", why);
    exit(1);
}

static int slot(char *name) {
    for (int i = 0; i < nnames; i++)
        if (strcmp(names[i], name) == 0) return i;
    names[nnames] = name;
    return nnames++;
}

static int take(const char *text) {
    if (strncmp(cursor, text, strlen(text)) != 0) return 0;
    cursor += strlen(text);
    return 1;
}

static int scan(void) {
    while (isspace(*cursor)) cursor++;
    char *start = cursor;
    if (isdigit(*cursor)) {
        token_value = strtoll(start, &cursor, 10);
        return NUMBER;
    }
    if (islower(*cursor)) {
        while (islower(*cursor)) cursor++;
        token_value = slot(strndup(start, cursor - start));
        return VARIABLE;
    }
    if (take("READ")) return READ;
    if (take("WRITE")) return WRITE;
    if (take("++")) return INC;
    if (take("--")) return DEC;
    if (take("==")) return EQUAL;
    return *cursor ? *cursor++ : END;
}

static int accept(int kind) {
    if (token != kind) return 0;
    token = scan();
    return 1;
}

static Node *node(int kind, long long value, Node *left, Node *right) {
    Node *n = malloc(sizeof(Node));
    *n = (Node){kind, value, NULL, left, right};
    return n;
}

static int level(int op) {
    if (op == '*') return 4;
    if (op == '+' || op == '-') return 3;
    if (op == '<' || op == '>' || op == EQUAL) return 2;
    if (op == '&' || op == '|') return 1;
    return 0;
}

static Node *leaf(int kind) {
    Node *n = node(kind, token_value, NULL, NULL);
    if (!accept(kind)) fail("missing operand");
    return n;
}

static Node *binary(int lowest);
static Node *expression(void);

static Node *operand(void) {
    if (token == NUMBER || token == READ) return leaf(token);
    if (accept(WRITE)) return node(WRITE, 0, NULL, binary(1));
    if (accept(INC)) return node(BEFORE, 1, leaf(VARIABLE), NULL);
    if (accept(DEC)) return node(BEFORE, -1, leaf(VARIABLE), NULL);
    if (accept('(')) {
        Node *inner = expression();
        if (!accept(')')) fail("missing )");
        return inner;
    }
    Node *name = leaf(VARIABLE);
    if (accept(INC)) return node(AFTER, 1, name, NULL);
    if (accept(DEC)) return node(AFTER, -1, name, NULL);
    if (accept('=')) return node('=', 0, name, binary(1));
    return name;
}

static Node *binary(int lowest) {
    Node *left = operand();
    while (level(token) >= lowest) {
        int op = token;
        token = scan();
        left = node(op, 0, left, binary(level(op) + 1));
    }
    return left;
}

static Node *expression(void) {
    Node *test = binary(1);
    if (!accept('?')) return test;
    Node *yes = expression();
    if (!accept(':')) fail("missing :");
    Node *choice = node('?', 0, yes, expression());
    choice->test = test;
    return choice;
}

static long long apply(int op, long long a, long long b) {
    switch (op) {
    case '*': return a * b;
    case '+': return a + b;
    case '-': return a - b;
    case '<': return a < b;
    case '>': return a > b;
    case '&': return a && b;
    case '|': return a || b;
    default: return a == b;
    }
}

static long long eval(const Node *n) {
    long long v = 0;
    switch (n->kind) {
    case NUMBER: return n->value;
    case VARIABLE: return values[n->value];
    case BEFORE: return values[n->left->value] += n->value;
    case AFTER: return (values[n->left->value] += n->value) - n->value;
    case '=': return values[n->left->value] = eval(n->right);
    case '?': return eval(n->test) != 0 ? eval(n->left) : eval(n->right);
    case READ:
        if (scanf("%lld", &v) != 1) fail("nothing to read");
        return v;
    case WRITE:
        v = eval(n->right);
        printf("%lld\n", v);
        return v;
    default:
        v = eval(n->left);
        return apply(n->kind, v, eval(n->right));
    }
}

int main(void) {
    if (!fgets(line, sizeof line, stdin)) fail("no input");
    token = scan();
    Node *tree = expression();
    if (token != END) fail("extra text");
    printf("Value: %lld\n", eval(tree));
    return 0;
}
