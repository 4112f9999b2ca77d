void mylib_add(long long *sum, const long long *a, const long long *b) { *sum = *a + *b; }
