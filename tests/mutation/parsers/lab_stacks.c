/* The lab, with an operator stack, an argument stack and a search state. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX 131072

enum { END = 256, NUMBER, VARIABLE, READ, WRITE, INC, DEC, EQUAL };

static char line[MAX];
static char word[MAX];
static char *args[MAX];
static int ops[MAX];
static int pos, nargs, nops;

static void fail(const char *why) {
    printf("Error: %s\n", why);
    exit(1);
}

static int take(const char *text) {
    if (strncmp(line + pos, text, strlen(text)) != 0) return 0;
    pos += strlen(text);
    return 1;
}

static int next_token(void) {
    while (isspace(line[pos])) pos++;
    int n = 0;
    if (line[pos] == '\0') return END;
    if (isdigit(line[pos])) {
        while (isdigit(line[pos])) word[n++] = line[pos++];
        word[n] = '\0';
        return NUMBER;
    }
    if (islower(line[pos])) {
        while (islower(line[pos])) word[n++] = line[pos++];
        word[n] = '\0';
        return VARIABLE;
    }
    if (take("READ")) return READ;
    if (take("WRITE")) return WRITE;
    if (take("++")) return INC;
    if (take("--")) return DEC;
    if (take("==")) return EQUAL;
    return line[pos++];
}

/* An open ( or ? gets 0, so that nothing reduces past it. */
static int precedence(int op) {
    switch (op) {
    case '*': return 7;
    case '+': case '-': return 6;
    case '<': case '>': case EQUAL: return 5;
    case '&': case '|': return 4;
    case '=': return 3;
    case WRITE: return 2;
    case ':': return 1;
    default: return 0;
    }
}

static char *join(const char *left, const char *middle, const char *right) {
    char *text = malloc(strlen(left) + strlen(middle) + strlen(right) + 1);
    sprintf(text, "%s%s%s", left, middle, right);
    return text;
}

/* Replaces the top argument by itself with text on both sides. */
static void wrap(const char *before, const char *after) {
    char *old = args[nargs - 1];
    args[nargs - 1] = join(before, old, after);
    free(old);
}

static void merge(const char *sign) {
    char *right = args[--nargs];
    wrap("", sign);
    wrap("", right);
    free(right);
}

static void reduce(void) {
    int op = ops[--nops];
    char sign[] = {op, '\0'};
    if (op == WRITE) wrap("WRITE ", "");
    else if (op == EQUAL) merge("==");
    else merge(sign);
    if (op == ':') merge("?");
    wrap("(", ")");
}

static void reduce_from(int level) {
    while (nops > 0 && precedence(ops[nops - 1]) >= level) reduce();
}

static void close_group(int opener) {
    reduce_from(1);
    if (nops == 0 || ops[nops - 1] != opener) fail("unmatched ) or :");
    nops--;
}

/* Returns whether an operand is still wanted. */
static int on_operand(int token) {
    if (token == '(' || token == WRITE) {
        ops[nops++] = token;
        return 1;
    }
    if (token == INC || token == DEC) {
        if (next_token() != VARIABLE) fail("++ and -- need a variable");
        args[nargs++] = join(token == INC ? "(++" : "(--", word, ")");
    } else if (token == NUMBER || token == VARIABLE) args[nargs++] = strdup(word);
    else if (token == READ) args[nargs++] = strdup("READ");
    else fail("operand expected");
    return 0;
}

static int on_operator(int token, int previous) {
    if (token == ')') {
        close_group('(');
        return 0;
    }
    if (token == INC || token == DEC) {
        if (previous != VARIABLE) fail("++ and -- need a variable");
        wrap("(", token == INC ? "++)" : "--)");
        return 0;
    }
    if (token == '=') {
        if (previous != VARIABLE) fail("= needs a variable");
    } else if (token == '?') reduce_from(2);
    else if (token == ':') close_group('?');
    else if (precedence(token) > 3) reduce_from(precedence(token));
    else fail("operator expected");
    ops[nops++] = token;
    return 1;
}

int main(void) {
    printf("Enter an expression: ");
    if (!fgets(line, sizeof line, stdin)) fail("no input");
    int want_operand = 1, previous = END, token;
    while ((token = next_token()) != END) {
        want_operand = want_operand ? on_operand(token) : on_operator(token, previous);
        previous = token;
    }
    if (want_operand) fail("operand expected");
    reduce_from(1);
    if (nops > 0) fail("unmatched ( or ?");
    printf("Result: %s\n", args[0]);
    return 0;
}
