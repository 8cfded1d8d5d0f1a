/* The grammar of the lab language, one expression a line. */
%{
#include <stdio.h>
#include <string.h>

#include "lab.h"

#define YYMAXDEPTH 100000000

/* Syntax errors are reported by the `error` rule. */
static void yyerror(const char *message) {
    if (!strcmp(message, "memory exhausted")) fprintf(stderr, "lab: %s\n", message);
}
%}
%expect 0
%define api.value.type {Value}
%token <span> LITERAL VARIABLE READ WRITE INCREMENT DECREMENT EQUAL BAD
%type <node> e

%right '?' ':'
%precedence '=' WRITE
%left '&' '|'
%left '<' '>' EQUAL
%left '+' '-'
%left '*'
%%
input : %empty | input line ;

line : e '\n'      { print_line($1); clear_tree(); }
     | error '\n'  { print_error(); clear_tree(); yyerrok; }
     ;

e : LITERAL             { $$ = leaf(K_LITERAL, $1); }
  | VARIABLE            { $$ = leaf(K_VARIABLE, $1); }
  | READ                { $$ = leaf(K_READ, $1); }
  | VARIABLE INCREMENT  { $$ = unary(K_POSTFIX, '+', leaf(K_VARIABLE, $1), $1.start, $2.end); }
  | VARIABLE DECREMENT  { $$ = unary(K_POSTFIX, '-', leaf(K_VARIABLE, $1), $1.start, $2.end); }
  | INCREMENT VARIABLE  { $$ = unary(K_PREFIX, '+', leaf(K_VARIABLE, $2), $1.start, $2.end); }
  | DECREMENT VARIABLE  { $$ = unary(K_PREFIX, '-', leaf(K_VARIABLE, $2), $1.start, $2.end); }
  | '(' e ')'           { $$ = $2; }
  | VARIABLE '=' e      { $$ = infix('=', leaf(K_VARIABLE, $1), $3); }
  | WRITE e             { $$ = unary(K_WRITE, 0, $2, $1.start, nodes[$2].span.end); }
  | e '*' e             { $$ = infix('*', $1, $3); }
  | e '+' e             { $$ = infix('+', $1, $3); }
  | e '-' e             { $$ = infix('-', $1, $3); }
  | e '<' e             { $$ = infix('<', $1, $3); }
  | e '>' e             { $$ = infix('>', $1, $3); }
  | e EQUAL e           { $$ = infix(OP_EQUAL, $1, $3); }
  | e '&' e             { $$ = infix('&', $1, $3); }
  | e '|' e             { $$ = infix('|', $1, $3); }
  | e '?' e ':' e       { $$ = conditional($1, $3, $5); }
  ;
