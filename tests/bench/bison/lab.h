//! What the lexer, the parser and the printer share: the tree of the current line.
#ifndef LAB_H
#define LAB_H

#include <stddef.h>
#include <stdint.h>

// Byte offsets in the line.
typedef struct { uint32_t start, end; } Span;
typedef uint32_t NodeId;
typedef union { Span span; NodeId node; } Value;

// Leaves come first, so that one comparison tells them apart.
enum { K_LITERAL, K_VARIABLE, K_READ, K_PREFIX, K_POSTFIX, K_WRITE, K_INFIX, K_CONDITIONAL };
// Every other operator is stored as its own character.
enum { OP_EQUAL = 'E' };
typedef struct { uint8_t kind, op; NodeId first, second, third; Span span; } Node;

extern Node *nodes;
// The line's names and literals, at their offsets in it.
extern char *text;
extern size_t text_capacity;

void grow_text(size_t needed);
void clear_tree(void);
NodeId leaf(int kind, Span span);
NodeId unary(int kind, int op, NodeId operand, uint32_t start, uint32_t end);
NodeId infix(int op, NodeId left, NodeId right);
NodeId conditional(NodeId condition, NodeId then, NodeId otherwise);

void print_line(NodeId root);
void print_error(void);
void flush_output(void);

int yylex(void);

#endif
