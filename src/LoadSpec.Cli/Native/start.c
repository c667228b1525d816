// Starts the native tool on x64 Linux. Its code is fixed to AVX2 when it is compiled, and would not run on an older processor. So the
// file holds the whole tool a second time, compiled for any x64, as a library that is loaded from memory where it is needed.
#define _GNU_SOURCE
#include <cpuid.h>
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

typedef int entry(int count, char **arguments);

extern entry __real_main;
extern const char any_x64_start[], any_x64_end[];

__asm__(".pushsection .rodata.any_x64, \"a\"\n"
        "any_x64_start: .incbin \"LoadSpec.Cli.so\"\n"
        "any_x64_end:\n"
        ".popsection");

// The level x86-64-v3 of the System V ABI. The first test includes the system's support for 256-bit registers.
static int has_avx2_level(void)
{
    const unsigned basic = bit_FMA | bit_MOVBE | bit_F16C;
    unsigned a, b, c, d;
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2")
        && __get_cpuid(1, &a, &b, &c, &d) && (c & basic) == basic
        && __get_cpuid(0x80000001, &a, &b, &c, &d) && (c & bit_LZCNT);
}

static int refuse(const char *cause)
{
    fprintf(stderr, "error: this processor lacks AVX2, and the code for older ones could not be loaded from memory (%s). "
        "Install the precompiled tool in its place: pack it with -p:Native=false.\n", cause);
    return 1;
}

int __wrap_main(int count, char **arguments)
{
    if (has_avx2_level())
    {
        return __real_main(count, arguments);
    }

    int file = memfd_create("loadspec", MFD_CLOEXEC);
    for (const char *next = any_x64_start; next < any_x64_end;)
    {
        ssize_t written = file < 0 ? -1 : write(file, next, any_x64_end - next);
        if (written < 0)
        {
            return refuse(strerror(errno));
        }

        next += written;
    }

    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    void *library = dlopen(path, RTLD_NOW);
    entry *start = library ? (entry *)dlsym(library, "__managed__Main") : NULL;
    return start ? start(count, arguments) : refuse(dlerror());
}
