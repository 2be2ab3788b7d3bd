/* The program of Bison and flex, with the command line of ../../worker. It is compiled once for
   each language, as one unit with that language's parser and lexer, so gcc can inline across them.
   flex scans the text in place. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static uint64_t result;

#define YY_DECL static int yylex(void)
YY_DECL;

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(1);
}

#include "parser.c"
#include "lexer.c"

static int64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * INT64_C(1000000000) + now.tv_nsec;
}

int main(int count, char **arguments) {
    if (count < 3) yyerror("usage: JOB FILE [MILLISECONDS]");
    FILE *file = fopen(arguments[2], "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0) yyerror("the file cannot be read");
    size_t length = ftell(file);
    rewind(file);
    char *text = calloc(length + 2, 1); /* flex wants two NULs at the end. */
    if (!text || fread(text, 1, length, file) != length) yyerror("the file cannot be read");

    int64_t deadline = nanoseconds() + (count > 3 ? atoll(arguments[3]) : 0) * 1000000;
    int64_t best = INT64_MAX;
    do {
        int64_t start = nanoseconds();
        YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
        if (yyparse() != 0) yyerror("the input is rejected");
        yy_delete_buffer(buffer);
        int64_t time = nanoseconds() - start;
        if (time < best) best = time;
    } while (nanoseconds() < deadline);
    printf("%" PRIu64 " %" PRId64 "\n", result, best);
}
