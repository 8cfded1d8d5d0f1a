/* Logic with not, and and or, by recursive descent. Prints an S-expression. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX 131072

enum { END = 256, NAME, NOT, AND, OR };

typedef struct Node {
    const char *text;
    struct Node *first, *second;
} Node;

static char line[MAX];
static char word[MAX];
static int pos, token;

static Node *disjunction(void);

static void fail(const char *why) {
    printf("Parse error: %s\n", why);
    exit(1);
}

static int scan_word(void) {
    int n = 0;
    while (isalnum(line[pos]) || line[pos] == '_') word[n++] = line[pos++];
    word[n] = '\0';
    if (strcmp(word, "not") == 0) return NOT;
    if (strcmp(word, "and") == 0) return AND;
    if (strcmp(word, "or") == 0) return OR;
    return NAME;
}

static void advance(void) {
    while (isspace(line[pos])) pos++;
    if (line[pos] == '\0') token = END;
    else if (isalpha(line[pos]) || line[pos] == '_') token = scan_word();
    else token = line[pos++];
}

static Node *node(const char *text, Node *first, Node *second) {
    Node *n = malloc(sizeof(Node));
    n->text = text;
    n->first = first;
    n->second = second;
    return n;
}

static Node *bracketed(void) {
    int closer = token == '(' ? ')' : ']';
    advance();
    Node *inner = disjunction();
    if (token != closer) fail("brackets do not match");
    advance();
    return inner;
}

static Node *atom(void) {
    if (token == '(' || token == '[') return bracketed();
    if (token != NAME) fail("expected a name");
    Node *name = node(strdup(word), NULL, NULL);
    advance();
    return name;
}

static Node *negation(void) {
    if (token != NOT) return atom();
    advance();
    return node("not", negation(), NULL);
}

static Node *conjunction(void) {
    Node *left = negation();
    while (token == AND) {
        advance();
        left = node("and", left, negation());
    }
    return left;
}

static Node *disjunction(void) {
    Node *left = conjunction();
    while (token == OR) {
        advance();
        left = node("or", left, conjunction());
    }
    return left;
}

static void print(const Node *n) {
    if (n->first == NULL) {
        printf("%s", n->text);
        return;
    }
    printf("(%s ", n->text);
    print(n->first);
    if (n->second != NULL) {
        putchar(' ');
        print(n->second);
    }
    putchar(')');
}

int main(void) {
    printf("Formula? ");
    if (!fgets(line, sizeof line, stdin)) fail("no input");
    advance();
    Node *tree = disjunction();
    if (token != END) fail("expected the end of the line");
    printf("\nSyntax tree:\n");
    print(tree);
    putchar('\n');
    return 0;
}
