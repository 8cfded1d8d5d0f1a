//! Builds the tree in arrays that every line reuses.
#include <stdio.h>
#include <stdlib.h>

#include "lab.h"

Node *nodes;
static uint32_t node_count, node_capacity;
char *text;
size_t text_capacity;

static void *resize(void *block, size_t bytes) {
    block = realloc(block, bytes);
    if (!block) {
        perror("lab");
        exit(2);
    }
    return block;
}

void grow_text(size_t needed) {
    text_capacity = needed * 2 + 256;
    text = resize(text, text_capacity);
}

void clear_tree(void) { node_count = 0; }

static inline NodeId add(Node node) {
    if (node_count == node_capacity) {
        node_capacity = node_capacity * 2 + 256;
        nodes = resize(nodes, node_capacity * sizeof *nodes);
    }
    nodes[node_count] = node;
    return node_count++;
}

static inline Span covering(NodeId first, NodeId last) { return (Span){nodes[first].span.start, nodes[last].span.end}; }

NodeId leaf(int kind, Span span) { return add((Node){kind, 0, 0, 0, 0, span}); }

NodeId unary(int kind, int op, NodeId operand, uint32_t start, uint32_t end) {
    return add((Node){kind, op, operand, 0, 0, {start, end}});
}

NodeId infix(int op, NodeId left, NodeId right) {
    return add((Node){K_INFIX, op, left, right, 0, covering(left, right)});
}

NodeId conditional(NodeId condition, NodeId then, NodeId otherwise) {
    return add((Node){K_CONDITIONAL, 0, condition, then, otherwise, covering(condition, otherwise)});
}
