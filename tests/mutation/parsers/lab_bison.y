/* The lab, as an ambiguous grammar with precedence declarations. */
%{
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX 131072
#define YYMAXDEPTH 400000

static char word[MAX];
static char *answer;

static int yylex(void);
static void yyerror(const char *why);
static char *group(char *left, const char *sign, char *right);
static char *choice(char *test, char *yes, char *no);
%}

%define api.value.type {char *}
%token NUMBER VARIABLE READ WRITE INC DEC EQUAL BAD

%right '?' ':'
%right WRITE
%right '='
%left '&' '|'
%left '<' '>' EQUAL
%left '+' '-'
%left '*'

%%

input: expr { answer = $1; }
    ;

expr: NUMBER
    | VARIABLE
    | READ { $$ = strdup("READ"); }
    | WRITE expr { $$ = group(NULL, "WRITE ", $2); }
    | VARIABLE '=' expr { $$ = group($1, "=", $3); }
    | VARIABLE INC { $$ = group($1, "++", NULL); }
    | VARIABLE DEC { $$ = group($1, "--", NULL); }
    | INC VARIABLE { $$ = group(NULL, "++", $2); }
    | DEC VARIABLE { $$ = group(NULL, "--", $2); }
    | expr '*' expr { $$ = group($1, "*", $3); }
    | expr '+' expr { $$ = group($1, "+", $3); }
    | expr '-' expr { $$ = group($1, "-", $3); }
    | expr '<' expr { $$ = group($1, "<", $3); }
    | expr '>' expr { $$ = group($1, ">", $3); }
    | expr EQUAL expr { $$ = group($1, "==", $3); }
    | expr '&' expr { $$ = group($1, "&", $3); }
    | expr '|' expr { $$ = group($1, "|", $3); }
    | expr '?' expr ':' expr { $$ = choice($1, $3, $5); }
    | '(' expr ')' { $$ = $2; }
    ;

%%

static char *group(char *left, const char *sign, char *right) {
    const char *before = left ? left : "", *after = right ? right : "";
    char *text = malloc(strlen(before) + strlen(sign) + strlen(after) + 3);
    sprintf(text, "(%s%s%s)", before, sign, after);
    free(left);
    free(right);
    return text;
}

static char *choice(char *test, char *yes, char *no) {
    char *middle = malloc(strlen(yes) + 7);
    sprintf(middle, " ? %s : ", yes);
    char *text = group(test, middle, no);
    free(middle);
    free(yes);
    return text;
}

static int follows(int wanted) {
    int c = getchar();
    if (c == wanted) return 1;
    ungetc(c, stdin);
    return 0;
}

static int keyword(const char *rest, int token) {
    while (*rest != '\0') {
        if (!follows(*rest)) return BAD;
        rest++;
    }
    return token;
}

static int scan_run(int c, int (*belongs)(int), int token) {
    int n = 0;
    while (belongs(c)) {
        word[n++] = c;
        c = getchar();
    }
    ungetc(c, stdin);
    word[n] = '\0';
    yylval = strdup(word);
    return token;
}

static int yylex(void) {
    int c = getchar();
    while (c == ' ' || c == '\t' || c == '\r') c = getchar();
    if (c == '\n' || c == EOF) return 0;
    if (isdigit(c)) return scan_run(c, isdigit, NUMBER);
    if (islower(c)) return scan_run(c, islower, VARIABLE);
    switch (c) {
    case 'R': return keyword("EAD", READ);
    case 'W': return keyword("RITE", WRITE);
    case '+': return follows('+') ? INC : c;
    case '-': return follows('-') ? DEC : c;
    case '=': return follows('=') ? EQUAL : c;
    default: return c;
    }
}

static void yyerror(const char *why) {
    fprintf(stderr, "%s\n", why);
}

int main(void) {
    printf("parser> ");
    if (yyparse() != 0) return 1;
    printf("%s\n", answer);
    return 0;
}
