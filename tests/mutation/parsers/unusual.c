/* Integers where + and - bind more tightly than *, / and %. Prints the prefix form and the value. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX 131072

typedef struct Node {
    char op; /* 0 for a number */
    long long value;
    struct Node *left, *right;
} Node;

static char line[MAX];
static char operators[MAX];
static Node *operands[MAX];
static int pos, noperators, noperands;

static void fail(const char *why) {
    printf("ERROR - %s\n", why);
    exit(1);
}

static int precedence(char op) {
    switch (op) {
    case '+': return 2;
    case '-': return 2;
    case '*': return 1;
    case '/': return 1;
    case '%': return 1;
    default: return 0;
    }
}

static void push_node(char op, long long value, Node *left, Node *right) {
    Node *n = malloc(sizeof(Node));
    *n = (Node){op, value, left, right};
    operands[noperands++] = n;
}

static void reduce(void) {
    Node *right = operands[--noperands];
    Node *left = operands[--noperands];
    push_node(operators[--noperators], 0, left, right);
}

static void read_operand(void) {
    while (isspace(line[pos]) || line[pos] == '(') {
        if (line[pos] == '(') operators[noperators++] = '(';
        pos++;
    }
    if (!isdigit(line[pos])) fail("expected a number");
    long long value = 0;
    while (isdigit(line[pos])) value = 10 * value + (line[pos++] - '0');
    push_node(0, value, NULL, NULL);
}

static void close_parenthesis(void) {
    while (noperators > 0 && operators[noperators - 1] != '(') reduce();
    if (noperators == 0) fail("unbalanced parentheses");
    noperators--;
}

/* Returns 0 at the end of the line. */
static int read_operator(void) {
    while (isspace(line[pos]) || line[pos] == ')') {
        if (line[pos] == ')') close_parenthesis();
        pos++;
    }
    char op = line[pos++];
    if (op == '\0') return 0;
    if (precedence(op) == 0) fail("expected an operator");
    while (noperators > 0 && precedence(operators[noperators - 1]) >= precedence(op)) reduce();
    operators[noperators++] = op;
    return 1;
}

static Node *parse(void) {
    read_operand();
    while (read_operator()) read_operand();
    while (noperators > 0) {
        if (operators[noperators - 1] == '(') fail("unbalanced parentheses");
        reduce();
    }
    return operands[0];
}

static long long evaluate(const Node *n) {
    if (!n->op) return n->value;
    long long a = evaluate(n->left);
    long long b = evaluate(n->right);
    if (b == 0 && (n->op == '/' || n->op == '%')) fail("division by zero");
    switch (n->op) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return a / b;
    default: return a % b;
    }
}

static void print_prefix(const Node *n) {
    if (!n->op) {
        printf("%lld ", n->value);
        return;
    }
    printf("%c ", n->op);
    print_prefix(n->left);
    print_prefix(n->right);
}

int main(void) {
    if (!fgets(line, sizeof line, stdin)) fail("no input");
    Node *tree = parse();
    long long value = evaluate(tree);
    printf("Prefix: ");
    print_prefix(tree);
    printf("\nValue: %lld\n", value);
    return 0;
}
