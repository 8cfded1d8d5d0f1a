/* The tokens of the lab language. */
%option noyywrap nounput noinput never-interactive batch 8bit nodefault
%top{
#define YY_BUF_SIZE 65536
#define YY_READ_BUF_SIZE 65536
}
%{
#include "lab.h"
#include "parser.h"

static uint32_t column;

#define TOKEN(kind) do { yylval.span.start = column; yylval.span.end = column += yyleng; return kind; } while (0)

/* flex reuses its buffer, so a leaf's text is copied out of it. */
#define LEAF(kind) do { \
    if (column + (size_t)yyleng > text_capacity) grow_text(column + (size_t)yyleng); \
    for (int i = 0; i < yyleng; i++) text[column + i] = yytext[i]; \
    TOKEN(kind); \
} while (0)
%}
%%
[ \t\r]+                column += yyleng;
[0-9]+                  LEAF(LITERAL);
[a-z]+                  LEAF(VARIABLE);
READ                    TOKEN(READ);
WRITE                   TOKEN(WRITE);
R|RE|REA|W|WR|WRI|WRIT  TOKEN(BAD); /* Spares the scanner from ever backing up. */
"++"                    TOKEN(INCREMENT);
"--"                    TOKEN(DECREMENT);
"=="                    TOKEN(EQUAL);
[-+*<>&|=?:()]          TOKEN(yytext[0]);
\n                      { column = 0; return '\n'; }
.                       TOKEN(BAD);
<<EOF>>                 { if (column) { column = 0; return '\n'; } return 0; }
