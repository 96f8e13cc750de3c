# Run by `make verified` at the top. Everything that it writes goes under build/.
#
#   make            checks and audits every .v file here, and builds the command
#   make command    builds the command from the files that it needs, without the audit
#   make Name.vo    checks one file and those that it needs

SHELL := bash
.SHELLFLAGS := -o pipefail -c

OUT := ../../build/coq
COQFLAGS := -Q $(OUT) Outerpaths
SOURCES := $(wildcard *.v)
OBJECTS := $(SOURCES:%.v=$(OUT)/%.vo)
WORK := $(OUT)-driver
COMMAND := ../../build/outercheck-verified
READERS := json.ml shape.ml table.ml instance.ml proof.ml certificate.ml
HINTS := dissection.ml search.ml forest.ml hints.ml
MODULES := numbers.mli numbers.ml verified.mli verified.ml $(READERS) $(HINTS) \
	report.ml options.ml stack.c main.ml

.DELETE_ON_ERROR:
.PHONY: all command link $(SOURCES:.v=.vo)
all: $(OUT)/audited command
command: $(COMMAND)
$(SOURCES:.v=.vo): %: $(OUT)/%

$(OUT)/%.vo: %.v
	coqc -q -noglob $(COQFLAGS) -o $@ $<

$(OUT)/audited: audit.sh $(OBJECTS)
	./audit.sh $(OUT) $(SOURCES)
	touch $@

$(COMMAND): $(OUT)/Verdict.vo $(wildcard driver/*)
	rm -rf $(WORK)
	cp -r driver $(WORK)
	cd $(WORK) && coqc -q -noglob -Q ../coq Outerpaths Extract.v
	$(MAKE) link

# The linker warns of dlopen, which OCaml's runtime has and this command never calls.
link:
	cd $(WORK) && ocamlfind ocamlopt -package zarith -linkpkg -inline 200 -ccopt -static \
		$(MODULES) -o ../$(notdir $(COMMAND))

$(OUT)/depends: $(SOURCES)
	@command -v coqdep > /dev/null || { echo 'Coq is missing: see docs/verified.md' >&2; exit 1; }
	mkdir -p $(OUT)
	coqdep -Q . Outerpaths $(SOURCES) | sed -E 's,(\./)?(\w+\.vo)\b,$(OUT)/\2,g' > $@

include $(OUT)/depends
