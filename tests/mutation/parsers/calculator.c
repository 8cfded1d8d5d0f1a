/* A calculator for decimals, by precedence climbing. */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define MAX 131072

static char line[MAX];
static int pos;

static double climb(int lowest);

static void fail(const char *why) {
    fprintf(stderr, "calc: error: %s\n", why);
    exit(1);
}

static char peek(void) {
    while (isspace(line[pos])) pos++;
    return line[pos];
}

static int accept(char c) {
    if (peek() != c) return 0;
    pos++;
    return 1;
}

/* Not strtod, which would also take 1e3, 0x10 and inf. */
static double number(void) {
    double value = 0, scale = 1;
    int digits = 0;
    while (isdigit(line[pos])) {
        value = value * 10 + (line[pos++] - '0');
        digits++;
    }
    if (line[pos] == '.') {
        pos++;
        while (isdigit(line[pos])) {
            scale /= 10;
            value += scale * (line[pos++] - '0');
            digits++;
        }
    }
    if (digits == 0) fail("expected a number");
    return value;
}

/* Unary minus sits at 3, between ^ and the products. */
static int precedence(char op) {
    if (op == '^') return 4;
    if (op == '*' || op == '/') return 2;
    if (op == '+' || op == '-') return 1;
    return 0;
}

static double apply(char op, double left, double right) {
    switch (op) {
    case '+': return left + right;
    case '-': return left - right;
    case '*': return left * right;
    case '/':
        if (right == 0) fail("division by zero");
        return left / right;
    default: return pow(left, right);
    }
}

static double operand(void) {
    if (accept('-')) return -climb(3);
    if (accept('(')) {
        double value = climb(1);
        if (!accept(')')) fail("expected )");
        return value;
    }
    return number();
}

static double climb(int lowest) {
    double left = operand();
    while (precedence(peek()) >= lowest) {
        char op = line[pos++];
        int next = op == '^' ? precedence(op) : precedence(op) + 1;
        double right = climb(next);
        left = apply(op, left, right);
    }
    return left;
}

int main(void) {
    printf("Simple calculator\ncalc> ");
    if (!fgets(line, sizeof line, stdin)) fail("no input");
    double value = climb(1);
    if (peek() != '\0') fail("unexpected text");
    printf("Answer = %f\n", value);
    return 0;
}
