# Builds the flex + bison peer as $(OUT)/lab. A relative OUT starts from this folder.
OUT ?= ../target/tmp/bison
CC = gcc
CFLAGS = -O3 -flto -Wall -Wextra -Werror
SOURCES = main.c print.c tree.c

$(OUT)/lab: $(SOURCES) lab.h $(OUT)/parser.c $(OUT)/lexer.c Makefile
	$(CC) $(CFLAGS) -I. -I$(OUT) -o $@ $(SOURCES) $(OUT)/parser.c $(OUT)/lexer.c

$(OUT)/parser.c: lab.y Makefile | $(OUT)
	bison -Wall -Werror -d -o $@ $<

# -Cf: full tables, flex's fastest scanner.
$(OUT)/lexer.c: lab.l Makefile | $(OUT)
	flex -Cf -o $@ $<

$(OUT):
	mkdir -p $@
