/* A part of serve.c: lines in and out, with few system calls. */

/* Text that grows. Once anything has been added, it ends in a NUL. */
struct text {
    char *bytes;
    size_t length, capacity;
};

static void fail(const char *what) {
    fprintf(stderr, "adapter: %s: %s\n", what, strerror(errno));
    exit(2);
}

static void *resized(void *memory, size_t size) {
    void *moved = realloc(memory, size ? size : 1);
    if (!moved) fail("cannot allocate");
    return moved;
}

/* Makes it so much longer, and returns the new part. */
static char *extend(struct text *text, size_t length) {
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 64;
        text->bytes = (char *)resized(text->bytes, text->capacity);
    }
    text->length += length;
    text->bytes[text->length] = '\0';
    return text->bytes + text->length - length;
}

static void add(struct text *text, const char *more) {
    size_t length = strlen(more);
    memcpy(extend(text, length), more, length);
}

static void set(struct text *text, const char *to) {
    text->length = 0;
    add(text, to);
}

static bool write_all(int file, const char *bytes, size_t length) {
    while (length) {
        ssize_t count = write(file, bytes, length);
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) return false;
        bytes += count;
        length -= (size_t)count;
    }
    return true;
}

struct reader {
    int file;
    struct text read;
    size_t start, searched; /* where the next line begins, and how far it is known to have no end */
};

/* A whole line that has been read already, or NULL. It lasts until the next read. */
static char *waiting_line(struct reader *in) {
    size_t rest = in->read.length - in->searched;
    char *end = rest ? (char *)memchr(in->read.bytes + in->searched, '\n', rest) : NULL;
    in->searched = in->read.length;
    if (!end) return NULL;
    char *line = in->read.bytes + in->start;
    *end = '\0';
    in->start = in->searched = (size_t)(end + 1 - in->read.bytes);
    return line;
}

/* NULL once the input has ended. */
static char *next_line(struct reader *in) {
    enum { CHUNK = 1 << 16 };
    char *line;
    while (!(line = waiting_line(in))) {
        size_t kept = in->read.length - in->start;
        if (kept && in->start) memmove(in->read.bytes, in->read.bytes + in->start, kept);
        in->start = 0;
        in->searched = in->read.length = kept;
        ssize_t count = read(in->file, extend(&in->read, CHUNK), CHUNK);
        in->read.length = kept + (count > 0 ? (size_t)count : 0);
        if (count < 0 && errno != EINTR) fail("cannot read");
        if (count == 0 && !kept) return NULL;
        if (count == 0) add(&in->read, "\n");
    }
    return line;
}

/* Answers wait here while more requests do. The tester blames a crash or a hang on the first
   request without an answer, so a second process, the courier, sends what a stuck or dead loop
   has left behind. */
static struct outbox {
    bool is_locked;
    size_t sent, complete;
    char bytes[1 << 14];
} *outbox;
static pid_t courier;
/* The courier takes the end of this pipe for the end of the loop. */
static int lifeline[2];

static bool try_lock(void) { return !__atomic_test_and_set(&outbox->is_locked, __ATOMIC_ACQUIRE); }

static void unlock(void) { __atomic_clear(&outbox->is_locked, __ATOMIC_RELEASE); }

/* With the lock held. */
static bool deliver(void) {
    size_t from = outbox->sent;
    outbox->sent = __atomic_load_n(&outbox->complete, __ATOMIC_ACQUIRE);
    return write_all(STDOUT_FILENO, outbox->bytes + from, outbox->sent - from);
}

static void be_courier(void) {
    enum { MILLISECONDS = 5 };
    struct pollfd loop = {lifeline[0], POLLIN, 0};
    /* It must not die with the lock. */
    signal(SIGPIPE, SIG_IGN);
    close(lifeline[1]);
    close(STDIN_FILENO);
    for (bool has_ended = false; !has_ended;) {
        has_ended = poll(&loop, 1, MILLISECONDS) > 0;
        if (try_lock()) {
            deliver();
            unlock();
        }
    }
    _exit(0);
}

/* If this fails, each answer is written at once. */
static void open_outbox(void) {
    void *shared = mmap(NULL, sizeof *outbox, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
    if (shared == MAP_FAILED || pipe(lifeline) != 0) return;
    outbox = (struct outbox *)shared;
    courier = fork();
    if (courier == 0) be_courier();
    if (courier < 0) outbox = NULL;
    close(lifeline[0]);
}

static void flush_outbox(void) {
    /* What the library has printed must not go unnoticed. */
    fflush(stdout);
    if (!outbox) return;
    while (!try_lock()) poll(NULL, 0, 1);
    if (!deliver()) fail("cannot write");
    outbox->sent = outbox->complete = 0;
    unlock();
}

static void post(const struct text *line) {
    if (!outbox || outbox->complete + line->length > sizeof outbox->bytes) flush_outbox();
    if (outbox && line->length <= sizeof outbox->bytes) {
        memcpy(outbox->bytes + outbox->complete, line->bytes, line->length);
        __atomic_store_n(&outbox->complete, outbox->complete + line->length, __ATOMIC_RELEASE);
    } else if (!write_all(STDOUT_FILENO, line->bytes, line->length)) {
        fail("cannot write");
    }
}

/* Answers each line of standard input. */
static void converse(const struct text *(*answer_to)(char *request)) {
    static struct reader in; /* its file is 0 */
    open_outbox();
    for (char *line; (line = next_line(&in)); flush_outbox()) {
        for (; line; line = waiting_line(&in)) post(answer_to(line));
    }
    if (outbox) {
        kill(courier, SIGKILL);
        waitpid(courier, NULL, 0);
    }
}
