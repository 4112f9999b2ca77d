/* A part of serve.c: the adapter as a libFuzzer target. See docs/fuzzing-c.md.

   The judge is a child process, so that only the library's coverage guides the fuzzer. */

PELLCHECK_C int pellcheck_main(int count, char **arguments);
PELLCHECK_C size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t most);
PELLCHECK_C int LLVMFuzzerRunDriver(int *, char ***, int (*)(const uint8_t *, size_t));

enum { JUDGE_FOUND_A_FAULT = 3 };

/* libFuzzer's arguments. NULL if the program was started to speak the line protocol. */
static int *fuzzer_count;
static char ***fuzzer_arguments;
/* `pellcheck fuzz-judge --`, and the adapter's own command. */
static char **judge_command;
static pid_t judge;
static int to_judge;
static struct reader from_judge;
static volatile sig_atomic_t is_answering;
/* Whether the saved inputs are done with. Later ones may be skipped if they would be slow. */
static bool is_mutating;

/* UBSan goes on after an error unless it is told to halt. */
PELLCHECK_C __attribute__((weak)) const char *__ubsan_default_options(void) {
    return "halt_on_error=1:print_stacktrace=1";
}

/* Ends the judge's input, which has it look into the last case. Returns its exit code. */
static int dismiss_judge(void) {
    static int status;
    if (judge) {
        pid_t dismissed = judge;
        judge = 0;
        is_answering = false;
        close(to_judge);
        while (waitpid(dismissed, &status, 0) < 0 && errno == EINTR) {}
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : JUDGE_FOUND_A_FAULT;
}

/* However the target ends, the judge first gets the time to save a finding. */

PELLCHECK_C void __sanitizer_report_error_summary(const char *summary) {
    fprintf(stderr, "%s\n", summary);
    dismiss_judge();
}

static const int FATAL[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP};
static struct sigaction usual[NSIG];

static void on_fatal_signal(int number, siginfo_t *details, void *context) {
    dismiss_judge();
    sigaction(number, &usual[number], NULL);
    if (usual[number].sa_flags & SA_SIGINFO) usual[number].sa_sigaction(number, details, context);
    else raise(number);
}

/* An exit from within a call is libFuzzer's to report. */
static void on_exiting(void) {
    bool is_crash = is_answering;
    int code = dismiss_judge();
    if (code && !is_crash) _exit(code);
}

/* The judge ends during a call if that hangs. */
static void on_child(int number, siginfo_t *details, void *context) {
    (void)number, (void)context;
    if (is_answering && details->si_pid == judge) abort();
}

/* The time that the judge takes over a finding is no hang. */
static void on_alarm(int number, siginfo_t *details, void *context) {
    if (is_answering) usual[number].sa_sigaction(number, details, context);
}

/* These come after libFuzzer's own handlers are set, so that they run before them. */
static void watch_endings(void) {
    static struct sigaction action;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART | SA_NOCLDSTOP;
    action.sa_sigaction = on_fatal_signal;
    for (size_t i = 0; i < COUNT(FATAL); i++) sigaction(FATAL[i], &action, &usual[FATAL[i]]);
    action.sa_sigaction = on_child;
    sigaction(SIGCHLD, &action, NULL);
    action.sa_sigaction = on_alarm;
    sigaction(SIGALRM, NULL, &usual[SIGALRM]);
    if (usual[SIGALRM].sa_flags & SA_SIGINFO) sigaction(SIGALRM, &action, NULL);
    atexit(on_exiting);
}

static void become_judge(void) {
    static struct text beside;
    const char *named = getenv("PELLCHECK"), *self = judge_command[3], *slash = strrchr(self, '/');
    named = named && *named ? named : NULL;
    execvp(named ? named : "pellcheck", judge_command);
    if (!named && slash) {
        memcpy(extend(&beside, (size_t)(slash - self)), self, (size_t)(slash - self));
        add(&beside, "/pellcheck");
        execv(beside.bytes, judge_command);
    }
    fprintf(stderr, "adapter: cannot start `%s`: %s; put it on the PATH, or name it in PELLCHECK\n",
            named ? named : "pellcheck", strerror(errno));
    _exit(2);
}

/* Returns once the judge has tried every call. */
static void start_judge(void) {
    int down[2], up[2];
    if (pipe(down) != 0 || pipe(up) != 0) fail("cannot make a pipe");
    for (int i = 0; i < 2; i++) {
        fcntl(down[i], F_SETFD, FD_CLOEXEC);
        fcntl(up[i], F_SETFD, FD_CLOEXEC);
    }
    if ((judge = fork()) < 0) fail("cannot start pellcheck");
    if (!judge) {
        dup2(down[0], STDIN_FILENO);
        dup2(up[1], STDOUT_FILENO);
        become_judge();
    }
    close(down[0]);
    close(up[1]);
    to_judge = down[1];
    from_judge.file = up[0];
    signal(SIGPIPE, SIG_IGN);
    /* A finding is left to the first input, so that libFuzzer reports it as any other. */
    if (!next_line(&from_judge) && dismiss_judge() != JUDGE_FOUND_A_FAULT) exit(2);
}

static void test(const uint8_t *bytes, size_t length) {
    static struct text input;
    if (!input.bytes) watch_endings();
    set(&input, is_mutating ? "?" : "");
    add_hex(&input, bytes, length);
    add(&input, "\n");
    for (const struct text *line = &input;;) {
        bool is_sent = judge && write_all(to_judge, line->bytes, line->length);
        char *request = is_sent ? next_line(&from_judge) : NULL;
        if (!request) abort();
        if (!*request) break;
        is_answering = true;
        line = answer_to(request);
        is_answering = false;
    }
    /* Results that were kept would look like a leak. */
    end_request();
}

/* A corpus drifts toward a few calls and operands, so every third input is made afresh. */
PELLCHECK_C size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t most, unsigned seed) {
    enum { FRESH_LENGTH = 192, MODE = 3, GENERATED = 128, SHORT_MODES = 24 };
    is_mutating = true;
    if (seed % 3 || most < FRESH_LENGTH) return LLVMFuzzerMutate(bytes, length, most);
    static uint64_t state;
    state += seed;
    for (size_t i = 0; i < FRESH_LENGTH; i++) {
        state = state * 6364136223846793005u + 1442695040888963407u;
        bytes[i] = (uint8_t)(state >> 56);
    }
    /* This asks the judge for a short case from its generators. */
    bytes[MODE] = (uint8_t)(GENERATED + bytes[MODE] % SHORT_MODES);
    return FRESH_LENGTH;
}

#pragma clang attribute pop

/* This is instrumented, since libFuzzer gives up if its first input covers nothing. */
PELLCHECK_C int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    test(bytes, length);
    return 0;
}

/* The library's description lives in the adapter's `main`, so libFuzzer runs from within that. */
static int fuzz(void) {
    start_judge();
    return LLVMFuzzerRunDriver(fuzzer_count, fuzzer_arguments, LLVMFuzzerTestOneInput);
}

PELLCHECK_C int LLVMFuzzerInitialize(int *count, char ***arguments) {
    static char program[] = "pellcheck", command[] = "fuzz-judge", dashes[] = "--";
    const char *serves = getenv("PELLCHECK_SERVE");
    if (fuzzer_count) return 0;
    if (serves && strcmp(serves, "1") == 0) exit(pellcheck_main(*count, *arguments));
    fuzzer_count = count;
    fuzzer_arguments = arguments;
    judge_command = (char **)resized(NULL, ((size_t)*count + 4) * sizeof(char *));
    judge_command[0] = program, judge_command[1] = command, judge_command[2] = dashes;
    /* The adapter gets the arguments that libFuzzer ignores. */
    int own = 0;
    for (int i = 0; i < *count; i++) {
        if (i == 0 || strncmp((*arguments)[i], "--", 2) == 0) judge_command[3 + own++] = (*arguments)[i];
    }
    judge_command[3 + own] = NULL;
    int code = pellcheck_main(own, judge_command + 3);
    if (!served) fputs("adapter: `main` has returned without calling `serve`\n", stderr);
    exit(served ? code : 2);
}
