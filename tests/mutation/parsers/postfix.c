/* Infix to postfix with one stack. Operands are single letters and digits. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX 131072

static char infix[MAX];
static char postfix[MAX];
static char stack[MAX];
static int top = -1;
static int length;

static void fail(const char *why) {
    printf("Invalid expression: %s\n", why);
    exit(0);
}

static int is_empty(void) { return top < 0; }

static void push(char c) {
    if (top + 1 >= (int)sizeof stack) fail("stack overflow");
    stack[++top] = c;
}

static char pop(void) { return stack[top--]; }

static void emit(char c) { postfix[length++] = c; }

static int is_operand(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isdigit(c);
}

static int precedence(char op) {
    switch (op) {
    case '^': return 3;
    case '*': case '/': return 2;
    case '+': case '-': return 1;
    default: return 0;
    }
}

static int goes_first(char stacked, char incoming) {
    if (incoming == '^') return precedence(stacked) > precedence(incoming);
    return precedence(stacked) >= precedence(incoming);
}

static void on_operator(char op) {
    while (!is_empty() && goes_first(stack[top], op)) emit(pop());
    push(op);
}

static void on_close(void) {
    while (!is_empty() && stack[top] != '(') emit(pop());
    if (is_empty()) fail("too many )");
    pop();
}

static void finish(void) {
    while (!is_empty()) {
        if (stack[top] == '(') fail("too many (");
        emit(pop());
    }
    emit('\0');
}

static void convert(void) {
    int want_operand = 1;
    for (int i = 0; infix[i] != '\0'; i++) {
        char c = infix[i];
        if (want_operand && is_operand(c)) {
            emit(c);
            want_operand = 0;
        } else if (want_operand && c == '(') {
            push(c);
        } else if (!want_operand && c == ')') {
            on_close();
        } else if (!want_operand && precedence(c) > 0) {
            on_operator(c);
            want_operand = 1;
        } else {
            fail("unexpected character");
        }
    }
    if (want_operand) fail("missing operand");
    finish();
}

int main(void) {
    printf("Enter infix expression: ");
    if (!fgets(infix, sizeof infix, stdin)) fail("no input");
    infix[strcspn(infix, "\r\n")] = '\0';
    convert();
    printf("Postfix expression: %s\n", postfix);
    return 0;
}
