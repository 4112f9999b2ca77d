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
    {"format", "vt"},    {"reduce", "b"},
};

enum { MOST_VALUES = 3, BRIEF = 40 };

/* A number of the library's, with the digits that it stood for when it was last seen. */
struct held {
    void *number; /* NULL for an empty place */
    char *digits;
};

static const struct library *served;
/* NULL unless the loop owns the numbers. */
static const struct pellcheck_numbers *numbers;
static void **owned;
static size_t owned_count;
/* By position: in this request, in its answer, and in the answer before. */
static struct held operands[MOST_VALUES], results[MOST_VALUES], previous[MOST_VALUES];

/* The call to make, or NULL while the names are being collected. */
static const char *requested;
static enum outcome concluded;
static const char **names;
static size_t name_count;
/* Held back until the call has succeeded. */
static char *answer;
static size_t answer_length, answer_words;

static void *resized(void *memory, size_t size) {
    void *moved = realloc(memory, size + 1);
    if (!moved) {
        perror("adapter");
        exit(EXIT_FAILURE);
    }
    return moved;
}

static char *copy_of(const char *text) { return strcpy(resized(NULL, strlen(text)), text); }

static bool is_call_of(const char *name, const char *operation) {
    size_t length = strcspn(name, "@");
    return length == strlen(operation) && strncmp(name, operation, length) == 0;
}

static bool is_requested(const char *operation) {
    return requested && is_call_of(requested, operation);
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
    answer_words++;
    answer = resized(answer, answer_length);
    answer[start - 1] = ' ';
    answer[answer_length] = '\0';
    return answer + start;
}

static bool put_encoded(const char *text) {
    char *word = new_word(1 + 3 * strlen(text));
    *word++ = '=';
    for (; *text; text++, word += 3) snprintf(word, 4, "%%%02X", (unsigned char)*text);
    return true;
}

bool put_text(const char *text) {
    if (is_requested("format")) return put_encoded(text);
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
    if (is_requested("tof32")) {
        float single = (float)x;
        uint32_t single_bits;
        memcpy(&single_bits, &single, sizeof single_bits);
        return put_hex("", single_bits);
    }
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return put_hex("", bits);
}

void *pellcheck_new(void) {
    void *x = numbers ? numbers->make() : NULL;
    if (!x) {
        fputs("adapter: cannot make a number\n", stderr);
        exit(EXIT_FAILURE);
    }
    owned = resized(owned, (owned_count + 1) * sizeof *owned);
    owned[owned_count++] = x;
    return x;
}

bool pellcheck_put(void *x) {
    size_t position = answer_words, start = answer_length + 1;
    if (!numbers || !numbers->write(x)) return false;
    /* A wide product may lie outside the type's range. */
    if (position < MOST_VALUES && answer_words > position && !is_requested("mulwide")) {
        results[position] = (struct held){x, copy_of(answer + start)};
    }
    return true;
}

static bool is_among(const struct held *places, const void *x) {
    for (int i = 0; i < MOST_VALUES; i++) {
        if (places[i].number == x) return true;
    }
    return false;
}

static void forget(struct held *places) {
    for (int i = 0; i < MOST_VALUES; i++) {
        free(places[i].digits);
        places[i] = (struct held){0};
    }
}

/* Keeps the results for the next request, and drops all other numbers. */
static void end_request(void) {
    forget(operands);
    forget(previous);
    memcpy(previous, results, sizeof previous);
    memset(results, 0, sizeof results);
    size_t kept = 0;
    for (size_t i = 0; i < owned_count; i++) {
        if (is_among(previous, owned[i])) owned[kept++] = owned[i];
        else numbers->drop(owned[i]);
    }
    owned_count = kept;
}

/* NULL if the digits cannot be read. */
static void *fresh(const char *digits) {
    void *x = pellcheck_new();
    return numbers->read(x, digits) ? x : NULL;
}

/* The digits, to be freed. It overwrites the answer. */
static char *printed(const void *x) {
    answer_length = 0;
    return copy_of(x && numbers->write(x) && answer_length ? answer + 1 : "unprintable");
}

static const char *significant(const char *digits) {
    digits += *digits == '-';
    return digits + strspn(digits, "0");
}

static bool are_same_digits(const char *one, const char *other) {
    return (*one == '-') == (*other == '-') && strcmp(significant(one), significant(other)) == 0;
}

static bool prints_as(const void *x, const char *digits) {
    char *now = printed(x);
    bool same = are_same_digits(now, digits);
    free(now);
    return same;
}

/* The next word of a list, or NULL. The length is that of the word before, and then of this one. */
static const char *next_word(const char *word, size_t *length) {
    word += *length;
    word += strspn(word, " ");
    *length = strcspn(word, " ");
    return *word ? word : NULL;
}

static bool may_change(const char *name, const void *x) {
    if (!served->in_place) return is_among(results, x) || strstr(name, "in-place");
    size_t length = 0;
    for (const char *word = served->in_place; (word = next_word(word, &length));) {
        if (length == strlen(name) && strncmp(word, name, length) == 0) return true;
    }
    return false;
}

static const char *ellipsis(const char *digits) { return strlen(digits) > BRIEF ? "..." : ""; }

/* Each of the `report` functions prints a line and is true if there is a fault. */
static bool report_operand(const struct held *operand) {
    const char *digits = operand->digits;
    char *now = printed(operand->number);
    /* A fault in reading or printing shows in a copy that no call has touched, too. */
    bool changed = !are_same_digits(now, digits) && !prints_as(fresh(digits), now);
    if (changed) {
        printf("fault changed the operand %.*s%s is now %.*s%s\n", BRIEF, digits, ellipsis(digits),
               BRIEF, now, ellipsis(now));
    }
    free(now);
    return changed;
}

static bool are_equal(const void *x, const void *y) { return !numbers->equal || numbers->equal(x, y); }

static bool compare_equal(const void *x, const void *y) {
    return !numbers->compare || numbers->compare(x, y) == 0;
}

static bool hash_alike(const void *x, const void *y) {
    return !numbers->hash || numbers->hash(x) == numbers->hash(y);
}

/* What must hold between a result and a copy of it. */
static const struct {
    bool (*holds)(const void *x, const void *y);
    const char *fault;
} RELATIONS[] = {
    {are_equal, "unnormalised the result is not equal to"},
    {compare_equal, "inconsistent the result does not compare equal to"},
    {hash_alike, "inconsistent the result does not hash like"},
};

static bool is_number(const char *digits) {
    const char *rest = significant(digits);
    return *rest ? rest[strspn(rest, "0123456789abcdef")] == '\0' : *digits == '0';
}

static bool report_result(const struct held *result) {
    const char *digits = result->digits;
    /* An empty line would pass for a slip of the adapter. */
    if (!*digits) {
        puts("fault unnormalised the result prints as nothing");
        return true;
    }
    /* The tester itself reports other digits that are no number. */
    const void *copy = is_number(digits) ? fresh(digits) : NULL;
    for (size_t i = 0; copy && i < sizeof RELATIONS / sizeof *RELATIONS; i++) {
        if (RELATIONS[i].holds(result->number, copy) && RELATIONS[i].holds(copy, result->number)) {
            continue;
        }
        /* The result is to blame only if copies are read rightly and agree with each other. */
        const void *other = fresh(digits);
        if (other && prints_as(other, digits) && RELATIONS[i].holds(copy, other)) {
            printf("fault %s a fresh copy of %.*s%s\n", RELATIONS[i].fault, BRIEF, digits,
                   ellipsis(digits));
            return true;
        }
    }
    return false;
}

static bool report_first_fault(const char *name) {
    for (int i = 0; i < MOST_VALUES; i++) {
        const void *x = operands[i].number;
        if (x && !may_change(name, x) && report_operand(&operands[i])) return true;
    }
    for (int i = 0; i < MOST_VALUES; i++) {
        if (results[i].number && report_result(&results[i])) return true;
    }
    return false;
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

static void print_list(const char *key, const char *list) {
    if (!list) return;
    printf(", \"%s\": [", key);
    const char *comma = "";
    size_t length = 0;
    for (const char *word = list; (word = next_word(word, &length)); comma = ", ") {
        printf("%s\"%.*s\"", comma, (int)length, word);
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
    if (!numbers) printf(", \"reuses\": false");
    print_list("refuses", library->refuses);
    print_list("checked", library->checked);
    if (library->rounding) printf(", \"rounding\": \"%s\"", library->rounding);
    if (library->rounding_f32) printf(", \"rounding_f32\": \"%s\"", library->rounding_f32);
    if (library->modulus) {
        printf(", \"modulus\": \"");
        for (const char *digit = library->modulus; *digit; digit++) putchar(tolower(*digit));
        putchar('"');
    }
    if (library->least_bezout) printf(", \"least_bezout\": true");
    puts("}");
}

static char byte_at(const char *digits) {
    const char pair[] = {digits[0], digits[1], '\0'};
    return (char)strtoul(pair, NULL, 16);
}

/* Decodes in place, and returns the number of bytes. */
static size_t decode(char *word) {
    size_t length = strlen(word) / 2;
    for (size_t i = 0; i < length; i++) word[i] = byte_at(word + 2 * i);
    return length;
}

/* Decodes a word that begins with `=` in place. False if it has a NUL, which would cut it short. */
static bool decode_text(char *word) {
    for (const char *from = word + 1; *from; word++) {
        bool is_escape = from[0] == '%' && from[1] && from[2];
        *word = is_escape ? byte_at(from + 1) : *from;
        if (!*word) return false;
        from += is_escape ? 3 : 1;
    }
    *word = '\0';
    return true;
}

/* ANSWERED if the operand is ready. */
static enum outcome take_value(int index, const char *word) {
    if (*word == '$') {
        unsigned long position = strtoul(word + 1, NULL, 10) - 1;
        if (position >= MOST_VALUES || !previous[position].number) return DECLINED;
        operands[index] = (struct held){previous[position].number, copy_of(previous[position].digits)};
    } else if (numbers) {
        operands[index] = (struct held){fresh(word), copy_of(word)};
        if (!operands[index].number) return FAILED;
    } else if (!served->read(index, word)) {
        return FAILED;
    }
    return ANSWERED;
}

static const char *kinds_of(const char *name) {
    if (served->modulus && is_call_of(name, "bigpow")) return "ve";
    for (size_t i = 0; i < sizeof OPERANDS / sizeof *OPERANDS; i++) {
        if (is_call_of(name, OPERANDS[i].operation)) return OPERANDS[i].kinds;
    }
    return "vvv";
}

/* The operands are the words that strtok has left. */
static enum outcome call(const struct library *library, const char *name) {
    struct operands o = {0};
    const char *kinds = kinds_of(name);
    if (library->reset && !library->reset()) return FAILED;
    char *word;
    for (int i = 0; kinds[i] && (word = strtok(NULL, " \r\n")); i++) {
        if (kinds[i] == 'v') {
            enum outcome taken = take_value(i, word);
            if (taken != ANSWERED) return taken;
            o.value[i] = operands[i].number;
        } else if (kinds[i] == 't') {
            if (*word == '=' && !decode_text(word)) return DECLINED;
            o.text = word;
        } else if (kinds[i] == 'e') {
            static char *even;
            even = resized(even, strlen(word) + 1);
            sprintf(even, "%s%s", strlen(word) % 2 ? "0" : "", word);
            o.text = word;
            o.length = decode(even);
            o.bytes = (unsigned char *)even;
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
    answer_length = answer_words = 0;
    library->calls(&o);
    requested = NULL;
    return concluded;
}

static void respond(const struct library *library, const char *name) {
    enum outcome outcome = call(library, name);
    if (outcome != ANSWERED) forget(results);
    if (outcome == DECLINED) {
        puts("unsupported");
        return;
    }
    /* The checks use the library, and so overwrite both the answer and the last error. */
    const char *reason = outcome == FAILED ? library->error() : "the adapter put no answer";
    bool is_answer = outcome == ANSWERED && answer_length;
    char *text = copy_of(is_answer ? answer + 1 : reason ? reason : "(null)");
    if (report_first_fault(name)) forget(results);
    else printf("%s%s\n", is_answer ? "" : "error ", text);
    free(text);
}

int serve(const struct library *library) {
    served = library;
    numbers = library->numbers;
    library->calls(&(struct operands){0});
    char *line = NULL;
    size_t capacity = 0;
    while (getline(&line, &capacity, stdin) > 0) {
        const char *name = strtok(line, " \r\n");
        if (!name) {
            puts("unsupported");
        } else if (strcmp(name, "hello") == 0) {
            printf("%s pellcheck/%d\n", library->name, library->protocol == 2 ? 2 : 3);
        } else if (strcmp(name, "describe") == 0) {
            describe(library);
        } else {
            respond(library, name);
        }
        end_request();
        if (fflush(stdout) != 0) break;
    }
    end_request();
    free(line);
    return ferror(stdin) || ferror(stdout) ? EXIT_FAILURE : EXIT_SUCCESS;
}
