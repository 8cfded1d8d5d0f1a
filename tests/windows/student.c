/* A right parser of its argument. On a `?` it crashes if CRASH is set, and hangs along with a child if HANG is. */
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *expression;

#define main parser_main
#define fgets(line, size, stream) strncpy(line, expression, size - 1)
#include "../../fixtures/parsers/parser.c"
#undef main

int main(int count, char **words) {
    expression = words[count - 1];
    if (strcmp(expression, "child") == 0) {
        fclose(fopen("child-was-started", "w"));
        for (;;) {}
    }
    if (strchr(expression, '?') && getenv("HANG")) _spawnl(_P_WAIT, _pgmptr, "student.exe", "child", NULL);
    if (strchr(expression, '?') && getenv("CRASH")) *(volatile int *)NULL = 1;
    return parser_main();
}
