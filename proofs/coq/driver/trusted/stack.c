/* Extracted code recurses along lists, and OCaml 4 has only the system's stack, whose size is set
   before a program starts. So start again with the largest stack allowed, unless this is it. */

#include <caml/mlvalues.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

value enlarge_stack(value program, value words) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur == limit.rlim_max) return Val_unit;
  limit.rlim_cur = limit.rlim_max;
  char **argv = calloc(Wosize_val(words) + 1, sizeof *argv);
  if (argv != NULL && setrlimit(RLIMIT_STACK, &limit) == 0 &&
      getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur == limit.rlim_max) {
    for (mlsize_t i = 0; i < Wosize_val(words); i++) argv[i] = (char *)String_val(Field(words, i));
    execv(String_val(program), argv);
  }
  free(argv);
  return Val_unit;
}
