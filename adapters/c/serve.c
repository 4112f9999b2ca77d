/* The loop that answers requests. It is both C and C++. */

#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "serve.h"

#ifdef PELLCHECK_FUZZING
#include <fcntl.h>
/* The fuzzer is to be guided by the library alone. This ends in serve_fuzz.h. */
#pragma clang attribute push(__attribute__((no_sanitize("coverage"))), apply_to = function)
#endif

#include "serve_lines.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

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

enum { MOST_VALUES = 3, MOST_WORDS = 6, BRIEF = 40 };

struct call {
    const char *name, *kinds;
    bool is_in_place;
};

/* A number of the library's, with the digits that it stood for when it was last seen. */
struct held {
    void *number; /* NULL for an empty place */
    struct text digits;
};

static const struct library *served;
static const char *source_file;
/* NULL unless the loop owns the numbers. */
static const struct pellcheck_numbers *numbers;
static void **owned;
static size_t owned_count, owned_capacity;
/* By position: in this request, in its answer, and in the answer before. */
static struct held operands[MOST_VALUES], results[MOST_VALUES], previous[MOST_VALUES];

/* As the adapter lists them, and by name. */
static struct call *calls, *sorted;
static size_t call_count;
const char *pellcheck_wanted;
static enum outcome concluded;
/* The words that have been put, each after a space. */
static struct text answer;
static size_t answer_words;
static struct text thrown, reply;

/* While a call is timed: how often it is still to be made, and when it began. */
static uint64_t repeats;
static int64_t began, nanoseconds;

static bool is_call_of(const char *name, const char *operation) {
    while (*operation && *name == *operation) name++, operation++;
    return !*operation && (!*name || *name == '@');
}

static bool is_requested(const char *operation) {
    return pellcheck_wanted && is_call_of(pellcheck_wanted, operation);
}

/* The next word of a list, or NULL. The length is that of the word before, and then of this one. */
static const char *next_word(const char *word, size_t *length) {
    word += *length;
    word += strspn(word, " ");
    *length = strcspn(word, " ");
    return *word ? word : NULL;
}

static bool is_in_place(const char *name) {
    if (!served->in_place) return strstr(name, "in-place") != NULL;
    size_t length = 0;
    for (const char *word = served->in_place; (word = next_word(word, &length));) {
        if (length == strlen(name) && strncmp(word, name, length) == 0) return true;
    }
    return false;
}

static const char *kinds_of(const char *name) {
    if (served->modulus && is_call_of(name, "bigpow")) return "ve";
    for (size_t i = 0; i < COUNT(OPERANDS); i++) {
        if (is_call_of(name, OPERANDS[i].operation)) return OPERANDS[i].kinds;
    }
    return "vvv";
}

void pellcheck_list(const char *name) {
    struct call call = {name, kinds_of(name), is_in_place(name)};
    calls = (struct call *)resized(calls, (call_count + 1) * sizeof *calls);
    calls[call_count++] = call;
}

static int by_name(const void *one, const void *other) {
    return strcmp(((const struct call *)one)->name, ((const struct call *)other)->name);
}

static int64_t now(void) {
    struct timespec moment;
    clock_gettime(CLOCK_MONOTONIC, &moment);
    return (int64_t)moment.tv_sec * 1000000000 + moment.tv_nsec;
}

bool pellcheck_begin(bool is_in_domain) {
    if (repeats) began = now();
    return is_in_domain;
}

bool conclude(enum outcome outcome) {
    concluded = outcome;
    if (!repeats || outcome != ANSWERED) return false;
    if (--repeats) return true;
    int64_t ended = now();
    /* Reading the clock takes as long as a short call does. */
    nanoseconds += (ended - began) - (now() - ended);
    return false;
}

void pellcheck_threw(const char *what) { set(&thrown, what); }

/* What the adapter puts. */

static char lower(char c) { return c >= 'A' && c <= 'Z' ? (char)(c + ('a' - 'A')) : c; }

static void add_hex(struct text *text, const unsigned char *bytes, size_t length) {
    char *digit = extend(text, 2 * length);
    for (size_t i = 0; i < length; i++) {
        *digit++ = "0123456789abcdef"[bytes[i] >> 4];
        *digit++ = "0123456789abcdef"[bytes[i] & 15];
    }
}

static char *new_word(size_t length) {
    char *space = extend(&answer, 1 + length);
    answer_words++;
    *space = ' ';
    return space + 1;
}

bool put_text(const char *text) {
    if (repeats) return true;
    size_t length = strlen(text);
    if (is_requested("format")) {
        char *word = new_word(1 + 3 * length);
        *word++ = '=';
        for (; *text; text++, word += 3) snprintf(word, 4, "%%%02X", (unsigned char)*text);
    } else {
        char *word = new_word(length);
        for (size_t i = 0; i < length; i++) word[i] = lower(text[i]);
    }
    return true;
}

static bool put_hex(bool is_negative, unsigned long long magnitude) {
    if (repeats) return true;
    char text[24], *start = text + sizeof text;
    *--start = '\0';
    do *--start = "0123456789abcdef"[magnitude & 15];
    while (magnitude >>= 4);
    if (is_negative) *--start = '-';
    return put_text(start);
}

bool put_count(long long count) {
    unsigned long long bits = (unsigned long long)count;
    return put_hex(count < 0, count < 0 ? 0 - bits : bits);
}

bool put_bytes(const unsigned char *bytes, size_t length) {
    /* Libraries write zero as no bytes at all. */
    if (repeats || length == 0) return put_text("00");
    new_word(0);
    add_hex(&answer, bytes, length);
    return true;
}

bool put_double(double x) {
    if (is_requested("tof32")) {
        float single = (float)x;
        uint32_t single_bits;
        memcpy(&single_bits, &single, sizeof single_bits);
        return put_hex(false, single_bits);
    }
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return put_hex(false, bits);
}

bool pellcheck_put(void *x) {
    if (repeats) return true;
    size_t position = answer_words, start = answer.length + 1;
    if (!numbers || !numbers->write(x)) return false;
    /* A wide product may lie outside the type's range. */
    if (position < MOST_VALUES && answer_words > position && !is_requested("mulwide")) {
        results[position].number = x;
        set(&results[position].digits, answer.bytes + start);
    }
    return true;
}

/* Memory. Each block that the library sees has its exact size, for a sanitizer to guard. */

static void *scratch_block, *text_block, *bytes_block;

void *scratch(size_t size) { return scratch_block = resized(scratch_block, size); }

void *pellcheck_new(void) {
    void *x = numbers ? numbers->make() : NULL;
    if (!x) {
        fputs("adapter: cannot make a number\n", stderr);
        exit(EXIT_FAILURE);
    }
    if (owned_count == owned_capacity) {
        owned_capacity = 2 * owned_capacity + 16;
        owned = (void **)resized(owned, owned_capacity * sizeof *owned);
    }
    return owned[owned_count++] = x;
}

static bool is_among(const struct held *places, const void *x) {
    for (int i = 0; i < MOST_VALUES; i++) {
        if (places[i].number == x) return true;
    }
    return false;
}

static void forget(struct held *places) {
    for (int i = 0; i < MOST_VALUES; i++) places[i].number = NULL;
}

/* Keeps the results for the next request, and drops all other numbers. */
static void end_request(void) {
    for (int i = 0; i < MOST_VALUES; i++) {
        struct held spare = previous[i];
        previous[i] = results[i];
        results[i] = spare;
    }
    forget(operands);
    forget(results);
    size_t kept = 0;
    for (size_t i = 0; i < owned_count; i++) {
        if (is_among(previous, owned[i])) owned[kept++] = owned[i];
        else numbers->drop(owned[i]);
    }
    owned_count = kept;
}

/* The checks after a call. */

/* NULL if the digits cannot be read. */
static void *fresh(const char *digits) {
    void *x = pellcheck_new();
    return numbers->read(x, digits) ? x : NULL;
}

/* It overwrites the answer, and lasts until anything more is put. */
static const char *printed(const void *x) {
    answer.length = 0;
    return x && numbers->write(x) && answer.length ? answer.bytes + 1 : "unprintable";
}

static const char *significant(const char *digits) {
    digits += *digits == '-';
    while (*digits == '0') digits++;
    return digits;
}

static bool prints_as(const void *x, const char *digits) {
    const char *own = printed(x);
    return (*own == '-') == (*digits == '-') && strcmp(significant(own), significant(digits)) == 0;
}

static void add_briefly(const char *words, const char *digits) {
    char start[BRIEF + 4];
    snprintf(start, sizeof start, "%.*s%s", BRIEF, digits, strlen(digits) > BRIEF ? "..." : "");
    add(&reply, words);
    add(&reply, start);
}

/* Each of the `report` functions is true if there is a fault, and then replaces the reply. */
static bool report_operand(const struct held *operand) {
    static struct text changed;
    if (prints_as(operand->number, operand->digits.bytes)) return false;
    set(&changed, printed(operand->number));
    /* A fault in reading or printing shows in a copy that no call has touched, too. */
    if (prints_as(fresh(operand->digits.bytes), changed.bytes)) return false;
    set(&reply, "fault changed");
    add_briefly(" the operand ", operand->digits.bytes);
    add_briefly(" is now ", changed.bytes);
    return true;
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
    {are_equal, "fault unnormalised the result is not equal to"},
    {compare_equal, "fault inconsistent the result does not compare equal to"},
    {hash_alike, "fault inconsistent the result does not hash like"},
};

static bool is_number(const char *digits) {
    const char *rest = significant(digits);
    return *rest ? rest[strspn(rest, "0123456789abcdef")] == '\0' : *digits == '0';
}

static bool report_result(const struct held *result) {
    const char *digits = result->digits.bytes;
    /* An empty line would pass for a slip of the adapter. */
    if (!*digits) {
        set(&reply, "fault unnormalised the result prints as nothing");
        return true;
    }
    /* The tester itself reports other digits that are no number. */
    bool can_compare = (numbers->equal || numbers->compare || numbers->hash) && is_number(digits);
    const void *copy = can_compare ? fresh(digits) : NULL;
    for (size_t i = 0; copy && i < COUNT(RELATIONS); i++) {
        if (RELATIONS[i].holds(result->number, copy) && RELATIONS[i].holds(copy, result->number)) {
            continue;
        }
        /* The result is to blame only if copies are read rightly and agree with each other. */
        const void *other = fresh(digits);
        if (other && prints_as(other, digits) && RELATIONS[i].holds(copy, other)) {
            set(&reply, RELATIONS[i].fault);
            add_briefly(" a fresh copy of ", digits);
            return true;
        }
    }
    return false;
}

static bool may_change(const struct call *call, const void *x) {
    return call->is_in_place || (!served->in_place && is_among(results, x));
}

static bool report_first_fault(const struct call *call) {
    for (int i = 0; i < MOST_VALUES; i++) {
        const void *x = operands[i].number;
        if (x && !may_change(call, x) && report_operand(&operands[i])) return true;
    }
    for (int i = 0; i < MOST_VALUES; i++) {
        if (results[i].number && report_result(&results[i])) return true;
    }
    return false;
}

/* The answer to `describe`. */

/* Adds a JSON string, with a comma before it unless it opens a list or follows a key. */
static void add_string(const char *text, size_t length) {
    add(&reply, strchr("[{:", reply.bytes[reply.length - 1]) ? "\"" : ",\"");
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '"' || text[i] == '\\') add(&reply, "\\");
        *extend(&reply, 1) = text[i];
    }
    add(&reply, "\"");
}

static void add_key(const char *key, const char *json) {
    add_string(key, strlen(key));
    add(&reply, ":");
    add(&reply, json);
}

static void describe_text(const char *key, const char *text) {
    if (!text) return;
    add_key(key, "");
    add_string(text, strlen(text));
}

static void describe_number(const char *key, int number) {
    char json[16];
    snprintf(json, sizeof json, "%d", number);
    if (number) add_key(key, json);
}

static void describe_list(const char *key, const char *list) {
    if (!list) return;
    add_key(key, "[");
    size_t length = 0;
    for (const char *word = list; (word = next_word(word, &length));) add_string(word, length);
    add(&reply, "]");
}

static void describe_calls(void) {
    add_key("operations", "[");
    for (size_t i = 0; i < call_count; i++) {
        size_t length = strcspn(sorted[i].name, "@");
        if (i && strcspn(sorted[i - 1].name, "@") == length && !strncmp(sorted[i - 1].name, sorted[i].name, length)) {
            continue;
        }
        add_string(sorted[i].name, length);
    }
    add(&reply, "]");
    add_key("forms", "{");
    for (size_t i = 0; i < call_count; i++) {
        if (strchr(calls[i].name, '@')) continue;
        add_key(calls[i].name, "[");
        for (size_t j = 0; j < call_count; j++) {
            const char *at = strchr(calls[j].name, '@');
            if (at && is_call_of(calls[j].name, calls[i].name)) add_string(at + 1, strlen(at + 1));
        }
        add(&reply, "]");
    }
    add(&reply, "}");
}

static void describe(void) {
    set(&reply, "{");
    describe_calls();
    describe_number("bits", served->bits);
    describe_number("max_bits", served->max_bits);
    describe_text("source", source_file);
    describe_text("limb", served->limb);
    describe_list("refuses", served->refuses);
    describe_list("checked", served->checked);
    describe_text("rounding", served->rounding);
    describe_text("rounding_f32", served->rounding_f32);
    size_t start = reply.length;
    describe_text("modulus", served->modulus);
    for (char *digit = reply.bytes + start; *digit; digit++) *digit = lower(*digit);
    add_key("times", "true");
    if (served->is_unsigned) add_key("signed", "false");
    if (!numbers || served->no_reuse) add_key("reuses", "false");
    if (served->float_overflow) add_key("float_overflow", "true");
    if (served->least_bezout) add_key("least_bezout", "true");
    add(&reply, "}");
}

/* From a request to its call. */

static int nibble(char digit) { return digit <= '9' ? digit - '0' : lower(digit) - 'a' + 10; }

static void take_bytes(struct operands *o, const char *word) {
    size_t digits = strlen(word);
    o->length = (digits + 1) / 2;
    unsigned char *bytes = (unsigned char *)(bytes_block = resized(bytes_block, o->length));
    for (size_t i = 0; i < o->length; i++) {
        int high = i == 0 && digits % 2 ? 0 : nibble(*word++);
        bytes[i] = (unsigned char)(16 * high + nibble(*word++));
    }
    o->bytes = bytes;
}

/* False if it has a NUL, which would cut it short. */
static bool take_text(struct operands *o, const char *word) {
    bool is_encoded = *word == '=';
    char *text = (char *)resized(text_block, strlen(word) + 1);
    size_t length = 0;
    for (word += is_encoded; *word; length++) {
        bool is_escape = is_encoded && word[0] == '%' && word[1] && word[2];
        text[length] = is_escape ? (char)(16 * nibble(word[1]) + nibble(word[2])) : *word;
        word += is_escape ? 3 : 1;
    }
    text[length] = '\0';
    o->text = (char *)(text_block = resized(text, length + 1));
    return strlen(o->text) == length;
}

/* ANSWERED if the operand is ready. */
static enum outcome take_value(int index, const char *word) {
    struct held *operand = &operands[index];
    if (*word == '$') {
        unsigned long position = strtoul(word + 1, NULL, 10) - 1;
        if (position >= MOST_VALUES || !previous[position].number) return DECLINED;
        operand->number = previous[position].number;
        word = previous[position].digits.bytes;
    } else if (numbers ? !(operand->number = fresh(word)) : !served->read(index, word)) {
        return FAILED;
    }
    set(&operand->digits, word);
    return ANSWERED;
}

static enum outcome perform(const struct call *call, char *const *words) {
    struct operands o;
    memset(&o, 0, sizeof o);
    thrown.length = 0;
    if (served->reset && !served->reset()) return FAILED;
    for (int i = 0; call->kinds[i] && words[i]; i++) {
        char kind = call->kinds[i];
        if (kind == 'v') {
            enum outcome taken = take_value(i, words[i]);
            if (taken != ANSWERED) return taken;
            o.value[i] = operands[i].number;
        } else if (kind == 't' || kind == 'b' || kind == 'e') {
            if (kind != 't') take_bytes(&o, words[i]);
            if (kind != 'b' && !take_text(&o, words[i])) return DECLINED;
        } else {
            uint64_t number = strtoull(words[i], NULL, 16);
            if (kind == 'f') memcpy(&o.x, &number, sizeof o.x);
            else if (number > INT_MAX) return DECLINED;
            else if (kind == 'n') o.n = (int)number;
            else o.flag = (int)number;
        }
    }
    pellcheck_wanted = call->name;
    concluded = DECLINED;
    answer.length = answer_words = 0;
    served->calls(&o);
    pellcheck_wanted = NULL;
    return concluded;
}

static void respond(const struct call *call, char *const *words) {
    enum outcome outcome = perform(call, words);
    if (outcome != ANSWERED) forget(results);
    if (outcome == DECLINED) return;
    /* The checks use the library, and so overwrite both the answer and the last error. */
    if (outcome == ANSWERED) {
        set(&reply, answer.length ? answer.bytes + 1 : "error the adapter put no answer");
    } else {
        const char *reason = thrown.length ? thrown.bytes : served->error ? served->error() : NULL;
        set(&reply, "error ");
        add(&reply, reason ? reason : "it failed");
        for (char *end = reply.bytes; (end = strchr(end, '\n'));) *end = ' ';
    }
    if (report_first_fault(call)) forget(results);
}

/* A first call shows whether the operands last. If not, each call gets new ones. */
static void respond_with_time(uint64_t count, const struct call *call, char *const *words) {
    enum { BATCH = 256 };
    forget(previous);
    bool is_answered = perform(call, words) == ANSWERED, do_last = numbers != NULL;
    for (int i = 0; i < MOST_VALUES; i++) {
        const void *x = operands[i].number;
        if (x && (may_change(call, x) || !prints_as(x, operands[i].digits.bytes))) do_last = false;
    }
    forget(results);
    for (nanoseconds = 0; count && is_answered; repeats = 0) {
        end_request();
        repeats = !do_last ? 1 : count < BATCH ? count : (uint64_t)BATCH;
        count -= repeats;
        is_answered = perform(call, words) == ANSWERED && !repeats;
    }
    answer.length = 0;
    if (is_answered && put_count(nanoseconds > 0 ? nanoseconds : 1)) set(&reply, answer.bytes + 1);
}

static const struct call *call_named(const char *name) {
    struct call key = {name, NULL, false};
    return name ? (const struct call *)bsearch(&key, sorted, call_count, sizeof key, by_name) : NULL;
}

/* The line with its end. The request is cut into words. */
static const struct text *answer_to(char *request) {
    char *words[MOST_WORDS + 1] = {NULL};
    for (int i = 0; i < MOST_WORDS; i++) {
        while (*request == ' ') request++;
        if (!*request) break;
        words[i] = request;
        request += strcspn(request, " \r");
        if (*request) *request++ = '\0';
    }
    const char *name = words[0] ? words[0] : "";
    const struct call *call = call_named(name);
    set(&reply, "unsupported");
    if (call) {
        respond(call, words + 1);
    } else if (strcmp(name, "time") == 0 && (call = call_named(words[2]))) {
        respond_with_time(strtoull(words[1], NULL, 16), call, words + 3);
    } else if (strcmp(name, "describe") == 0) {
        describe();
    } else if (strcmp(name, "hello") == 0) {
        set(&reply, served->name);
        add(&reply, served->protocol == 2 ? " pellcheck/2" : " pellcheck/3");
    }
    end_request();
    add(&reply, "\n");
    return &reply;
}

#ifdef PELLCHECK_FUZZING
#include "serve_fuzz.h"
#endif

int pellcheck_serve(const struct library *library, const char *source) {
    static struct operands none;
    served = library;
    source_file = source;
    numbers = library->numbers;
    library->calls(&none);
    if (thrown.length) {
        fprintf(stderr, "adapter: `calls` threw outside a CALL: %s\n", thrown.bytes);
        return EXIT_FAILURE;
    }
    sorted = (struct call *)resized(NULL, call_count * sizeof *calls);
    if (calls) memcpy(sorted, calls, call_count * sizeof *calls);
    qsort(sorted, call_count, sizeof *calls, by_name);
#ifdef PELLCHECK_FUZZING
    if (fuzzer_count) return fuzz();
#endif
    converse(answer_to);
    end_request();
    return EXIT_SUCCESS;
}
