//! `lab [FILE]` parenthesizes one expression a line. A bad or blank line prints "error".
#include <stdio.h>

#include "lab.h"
#include "parser.h"

extern FILE *yyin;

int main(int argc, char **argv) {
    if (argc > 1 && !(yyin = fopen(argv[1], "rb"))) {
        perror(argv[1]);
        return 2;
    }
    setvbuf(stdout, NULL, _IONBF, 0); // The printer already buffers.
    int status = yyparse();
    flush_output();
    return status;
}
