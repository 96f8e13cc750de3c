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
COMMAND := ../../build/outercheck-verified
DRIVER := $(addsuffix .ml,json shape table instance certificate dissection hints main)

.DELETE_ON_ERROR:
.PHONY: all command $(SOURCES:.v=.vo)
all: $(OUT)/audited command
command: $(COMMAND)
$(SOURCES:.v=.vo): %: $(OUT)/%

$(OUT)/%.vo: %.v
	coqc -q -noglob $(COQFLAGS) -o $@ $<

$(OUT)/audited: audit.sh $(OBJECTS)
	./audit.sh $(OUT) $(SOURCES)
	touch $@

$(COMMAND): $(OUT)/Check.vo driver/Extract.v $(addprefix driver/,$(DRIVER))
	mkdir -p $(OUT)-driver
	cp driver/* $(OUT)-driver
	cd $(OUT)-driver && coqc -q -noglob -Q ../coq Outerpaths Extract.v
	cd $(OUT)-driver && ocamlfind ocamlopt -package zarith,unix -linkpkg -inline 200 \
		verified.mli verified.ml $(DRIVER) -o ../$(@F)

$(OUT)/depends: $(SOURCES)
	@command -v coqdep > /dev/null || { echo 'Coq is missing: see docs/verified.md' >&2; exit 1; }
	mkdir -p $(OUT)
	coqdep -Q . Outerpaths $(SOURCES) | sed -E 's,(\./)?(\w+\.vo)\b,$(OUT)/\2,g' > $@

include $(OUT)/depends
