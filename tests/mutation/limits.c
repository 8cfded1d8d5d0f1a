/* Linked into every program, so that a runaway mutant fills neither memory nor disk, whoever starts it. */
#include <sys/resource.h>

__attribute__((constructor)) static void set_limits(void) {
    struct rlimit memory = {1 << 28, 1 << 28}, none = {0, 0};
    setrlimit(RLIMIT_DATA, &memory);
    setrlimit(RLIMIT_CORE, &none);
}
