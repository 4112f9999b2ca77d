/* The loop that answers requests. */

#define _POSIX_C_SOURCE 200809L

#include "serve.h"

#include <ctype.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A letter for each operand, where not all are values: value, count, switch, text, bytes, float. */
static const struct {
    const char *operation, *kinds;
} OPERANDS[] = {
    {"shl", "vn"},       {"shr", "vn"},      {"shrx", "vn"},      {"wshl", "vn"},
    {"rotl", "vn"},      {"rotr", "vn"},     {"pow", "vn"},       {"wpow", "vn"},
    {"root", "vn"},      {"oddroot", "vn"},  {"bit", "vn"},       {"lowbits", "vn"},
    {"setbit", "vns"},   {"narrow", "vns"},  {"toradix", "vn"},   {"fromradix", "tn"},
    {"fromdec", "t"},    {"frombytes", "b"}, {"fromubytes", "b"}, {"fromf64", "f"},
};

/* The call to make, or NULL while the names are being collected. */
static const char *requested;
static enum outcome concluded;
static const char **names;
static size_t name_count;
/* Held back until the call has succeeded. */
static char *answer;
static size_t answer_length;

static void *resized(void *memory, size_t size) {
    void *moved = realloc(memory, size + 1);
    if (!moved) {
        perror("adapter");
        exit(EXIT_FAILURE);
    }
    return moved;
}

void *scratch(size_t size) {
    static void *buffer;
    buffer = resized(buffer, size);
    return buffer;
}

bool wanted(const char *name) {
    if (requested) return strcmp(name, requested) == 0;
    names = resized(names, (name_count + 1) * sizeof *names);
    names[name_count++] = name;
    return false;
}

void conclude(enum outcome outcome) { concluded = outcome; }

/* Room for a word of this length and a NUL. Each word has a space before it. */
static char *new_word(size_t length) {
    size_t start = answer_length + 1;
    answer_length = start + length;
    answer = resized(answer, answer_length);
    answer[start - 1] = ' ';
    answer[answer_length] = '\0';
    return answer + start;
}

bool put_text(const char *text) {
    char *word = new_word(strlen(text));
    while (*text) *word++ = (char)tolower((unsigned char)*text++);
    return true;
}

static bool put_hex(const char *sign, unsigned long long magnitude) {
    char text[24];
    snprintf(text, sizeof text, "%s%llx", sign, magnitude);
    return put_text(text);
}

bool put_count(long long count) {
    unsigned long long bits = (unsigned long long)count;
    return count < 0 ? put_hex("-", 0 - bits) : put_hex("", bits);
}

bool put_bytes(const unsigned char *bytes, size_t length) {
    /* Libraries write zero as no bytes at all. */
    if (length == 0) return put_text("00");
    char *word = new_word(2 * length);
    for (size_t i = 0; i < length; i++) snprintf(word + 2 * i, 3, "%02x", bytes[i]);
    return true;
}

bool put_double(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return put_hex("", bits);
}

static bool is_call_of(const char *name, const char *operation) {
    size_t length = strcspn(name, "@");
    return length == strlen(operation) && strncmp(name, operation, length) == 0;
}

/* Prints a JSON list of the plain operations, or of the forms of one. */
static void print_names(const char *operation) {
    const char *comma = "";
    putchar('[');
    for (size_t i = 0; i < name_count; i++) {
        const char *at = strchr(names[i], '@');
        if (operation ? !at || !is_call_of(names[i], operation) : at != NULL) continue;
        printf("%s\"%s\"", comma, at ? at + 1 : names[i]);
        comma = ", ";
    }
    putchar(']');
}

static void describe(const struct library *library) {
    printf("{\"operations\": ");
    print_names(NULL);
    printf(", \"forms\": {");
    const char *comma = "";
    for (size_t i = 0; i < name_count; i++) {
        if (strchr(names[i], '@')) continue;
        printf("%s\"%s\": ", comma, names[i]);
        print_names(names[i]);
        comma = ", ";
    }
    putchar('}');
    if (library->limb) printf(", \"limb\": \"%s\"", library->limb);
    if (library->max_bits) printf(", \"max_bits\": %d", library->max_bits);
    puts("}");
}

/* Decodes in place, and returns the number of bytes. */
static size_t decode(char *word) {
    size_t length = strlen(word) / 2;
    for (size_t i = 0; i < length; i++) {
        const char pair[] = {word[2 * i], word[2 * i + 1], '\0'};
        ((unsigned char *)word)[i] = (unsigned char)strtoul(pair, NULL, 16);
    }
    return length;
}

static const char *kinds_of(const char *name) {
    for (size_t i = 0; i < sizeof OPERANDS / sizeof *OPERANDS; i++) {
        if (is_call_of(name, OPERANDS[i].operation)) return OPERANDS[i].kinds;
    }
    return "vvv";
}

/* The operands are the words that strtok has left. */
static enum outcome call(const struct library *library, const char *name) {
    struct operands o = {0};
    const char *kinds = kinds_of(name);
    if (!library->reset()) return FAILED;
    char *word;
    for (int i = 0; kinds[i] && (word = strtok(NULL, " \r\n")); i++) {
        if (kinds[i] == 'v') {
            if (!library->read(i, word)) return FAILED;
        } else if (kinds[i] == 't') {
            o.text = word;
        } else if (kinds[i] == 'b') {
            o.length = decode(word);
            o.bytes = (unsigned char *)word;
        } else {
            uint64_t number = strtoull(word, NULL, 16);
            if (kinds[i] == 'f') memcpy(&o.x, &number, sizeof o.x);
            else if (number > INT_MAX) return DECLINED;
            else if (kinds[i] == 'n') o.n = (int)number;
            else o.flag = (int)number;
        }
    }
    requested = name;
    concluded = DECLINED;
    answer_length = 0;
    library->calls(&o);
    return concluded;
}

int serve(const struct library *library) {
    library->calls(&(struct operands){0});
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        const char *name = strtok(line, " \r\n");
        if (!name) {
            puts("unsupported");
        } else if (strcmp(name, "hello") == 0) {
            printf("%s pellcheck/2\n", library->name);
        } else if (strcmp(name, "describe") == 0) {
            describe(library);
        } else {
            enum outcome outcome = call(library, name);
            if (outcome == DECLINED) puts("unsupported");
            else if (outcome == FAILED) printf("error %s\n", library->error());
            else puts(answer_length ? answer + 1 : "error the adapter put no answer");
        }
        if (fflush(stdout) != 0) break;
    }
    free(line);
    return ferror(stdin) || ferror(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
