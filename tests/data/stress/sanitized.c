// Every answer is right, but `add` overflows an int on the way, and `sub` reads past its buffer.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int twice(int a) { return a + a; }

static int halved(unsigned a) {
    volatile char *digits = calloc(4, 1);
    int digit = digits[a == 5 ? 4 : 0];
    free((void *)digits);
    return digit;
}

int main(void) {
    char call[16], line[80];
    volatile int unused;
    while (fgets(line, sizeof line, stdin)) {
        unsigned a = 0, b = 0;
        sscanf(line, "%15s %x %x", call, &a, &b);
        if (!strcmp(call, "hello")) {
            puts("sanitized 1.0");
        } else if (!strcmp(call, "describe")) {
            puts("{\"bits\": 31, \"signed\": false, \"operations\": [\"add\", \"sub\"]}");
        } else {
            unused = call[0] == 'a' ? twice((int)a) : halved(a);
            printf("%x\n", call[0] == 'a' ? a + b : a - b);
        }
        fflush(stdout);
    }
    (void)unused;
}
