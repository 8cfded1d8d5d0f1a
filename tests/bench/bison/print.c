//! Prints the tree fully parenthesized, through a buffer of its own.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lab.h"

static char buffer[1 << 16];
static char *cursor = buffer;

__attribute__((noinline)) void flush_output(void) {
    size_t length = cursor - buffer;
    if (fwrite(buffer, 1, length, stdout) != length) {
        perror("lab");
        exit(2);
    }
    cursor = buffer;
}

// The cursor moves before the bytes are stored: a store through `char *` would force it to be reloaded.
static inline char *reserve(size_t length) {
    if (cursor > buffer + sizeof buffer - length) flush_output();
    char *start = cursor;
    cursor += length;
    return start;
}

static inline void put(char byte) { *reserve(1) = byte; }
#define PUT_WORD(word) memcpy(reserve(sizeof word - 1), word, sizeof word - 1)

static void print(NodeId id);

static inline void print_infix(const Node *node) {
    int is_spaced = nodes[node->first].kind == K_READ || nodes[node->second].kind == K_READ;
    put('(');
    print(node->first);
    if (is_spaced) put(' ');
    if (node->op == OP_EQUAL) PUT_WORD("=="); else put(node->op);
    if (is_spaced) put(' ');
    print(node->second);
}

static void print(NodeId id) {
    const Node *node = &nodes[id];
    uint32_t start = node->span.start, end = node->span.end;
    switch (node->kind) {
    case K_LITERAL: while (start + 1 < end && text[start] == '0') start++; // fall through
    case K_VARIABLE: while (start < end) put(text[start++]); return;
    case K_READ: PUT_WORD("READ"); return;
    case K_PREFIX: put('('); put(node->op); put(node->op); print(node->first); break;
    case K_POSTFIX: put('('); print(node->first); put(node->op); put(node->op); break;
    case K_WRITE: PUT_WORD("(WRITE"); if (nodes[node->first].kind <= K_READ) put(' '); print(node->first); break;
    case K_INFIX: print_infix(node); break;
    default: put('('); print(node->first); PUT_WORD(" ? "); print(node->second); PUT_WORD(" : "); print(node->third);
    }
    put(')');
}

void print_line(NodeId root) {
    print(root);
    put('\n');
}

void print_error(void) { PUT_WORD("error\n"); }
