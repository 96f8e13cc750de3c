# Run by `make verified` at the top. Everything that it writes goes under build/.
#
#   make                checks and audits every .v file at any depth, and builds both below
#   make command        builds the command from the files that it needs, without the audit
#   make script         builds the same program as JavaScript, which defines outercheck()
#   make lib/Sums.vo    checks one file and those that it needs

SHELL := bash
.SHELLFLAGS := -o pipefail -c

OUT := ../../build/coq
WORK := $(OUT)-driver
COMMAND := ../../build/outercheck-verified
SCRIPT := $(COMMAND).js
SOURCES := $(sort $(patsubst ./%,%,$(shell find -L . -name '*.v')))
OBJECTS := $(SOURCES:%.v=$(OUT)/%.vo)
DRIVER := $(sort $(shell find -L driver -name '*.ml' -o -name '*.mli'))
EXTRACTED := $(OUT)/driver/trusted
BROWSER := $(CURDIR)/driver/browser

.DELETE_ON_ERROR:
.PHONY: all command script link link-script always $(SOURCES:.v=.vo)
all: $(OUT)/audited command script
command: $(COMMAND)
script: $(SCRIPT)
$(SOURCES:.v=.vo): %: $(OUT)/%

# Coq writes its caches and the extracted code into the folder in which it runs.
$(OUT)/%.vo: %.v
	cd $(@D) && coqc -q -noglob -Q "$(CURDIR)/$(OUT)" Outerpaths -o $(@F) "$(CURDIR)/$<"

$(OUT)/audited: audit.sh $(OUT)/files $(OBJECTS)
	./audit.sh $(OUT) | tee $@.part
	mv $@.part $@

$(COMMAND): $(EXTRACTED)/Extract.vo $(OUT)/files $(DRIVER)
	rm -rf $(WORK)
	mkdir $(WORK)
	cp $(DRIVER) $(EXTRACTED)/{loops,verified}.{mli,ml} $(WORK)
	$(MAKE) link

# The linker warns of dlopen, which OCaml's runtime has and this command never calls.
link:
	cd $(WORK) && ocamlfind ocamlopt -package zarith -linkpkg -inline 200 -ccopt -static \
		$$(ocamlfind ocamldep -sort *.mli *.ml) -o ../$(notdir $(COMMAND))

$(SCRIPT): $(COMMAND) $(wildcard $(BROWSER)/*.js)
	$(MAKE) link-script

# Of js_of_ocaml's runtime, only the parts that compute are linked. A primitive that nothing
# defines stays a free name, whose use throws.
RUNTIME := array backtrace compare fail format gc hash ieee_754 int64 ints jslib md5 mlBytes obj \
	stdlib
TO_SCRIPT := js_of_ocaml --quiet --opt 3 --enable use-js-string --disable genprim \
	--disable excwrap --no-extern-fs --wrap-with-fun program --no-runtime $(RUNTIME:%=+%.js)

# OCaml's exceptions are arrays. Each handler is made to pass on all else, such as a full stack.
PASS_ON := s/\bcatch\s*\(([[:alnum:]_$$]+)\)\s*\{/&if(!Array.isArray(\1))throw \1;/g

link-script:
	cd $(WORK) && ocamlfind ocamlc -package zarith -linkpkg \
		$$(ocamlfind ocamldep -sort *.mli *.ml) -o program.byte
	cd $(WORK) && $(TO_SCRIPT) $(BROWSER)/system.js program.byte -o program.js
	cd $(WORK) && { echo '(() => { "use strict";' && sed -zE '$(PASS_ON)' program.js && \
		cat $(BROWSER)/integers.js $(BROWSER)/outercheck.js && echo '})();'; } > script.js
	mv $(WORK)/script.js $(WORK)/../$(notdir $(SCRIPT))

# This list is rewritten only when a file is added, moved or removed.
$(OUT)/files: always
	@mkdir -p $(sort $(dir $(OBJECTS)))
	@echo $(SOURCES) $(DRIVER) | cmp -s - $@ || echo $(SOURCES) $(DRIVER) > $@

# A compiled file whose source has gone is removed, or an import could still find it.
$(OUT)/depends: $(OUT)/files $(SOURCES)
	@command -v coqdep > /dev/null || { echo 'Coq is missing: see docs/verified.md' >&2; exit 1; }
	rm -f $(filter-out $(OBJECTS),$(shell find $(OUT) -name '*.vo'))
	coqdep -Q . Outerpaths $(SOURCES) | sed -E 's,(\./)?([[:alnum:]_/]+\.vo)\b,$(OUT)/\2,g' > $@

include $(OUT)/depends
