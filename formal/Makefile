# docs/formal.md describes the targets.

# A file whose name a shell could take for a command or a flag is left out, and so is never compiled.
FOUND := $(sort $(shell find . -name '*.v' | sed -n 's|^\./\([A-Za-z0-9_/]*\.v\)$$|\1|p'))
# The records and the extraction compute or write files, so they have rules of their own, in their rules.mk.
SOURCES := $(filter-out records/% verifier/%,$(FOUND))
COMPILED := $(SOURCES:.v=.vo)
COQ_MAKE := $(MAKE) --no-print-directory -f Makefile.coq
AUDIT := sh audit/assumptions Sofa.Soundness.accepts_is_sound Sofa.Soundness.accepts_bound_is_sound

# Two runs of Makefile.coq at once would write the same files. Each still uses all the jobs of -j.
.NOTPARALLEL:

.PHONY: all proofs assumptions check clean FORCE
all: verifier

proofs: Makefile.coq
	@sh audit/sources $(filter-out records/build/% verifier/Extract.v,$(FOUND))
	+$(COQ_MAKE)

# One file may be asked for alone. Other rules wait for all the proofs, so that no two runs of make compile
# the same file.
ifeq ($(filter %.vo,$(MAKECMDGOALS)),)
$(COMPILED): proofs ;
else
$(COMPILED): Makefile.coq FORCE
	+$(COQ_MAKE) $@
endif

assumptions: proofs
	$(AUDIT)

# Coq's separate checker reads our compiled files again. It takes Coq's own libraries as they are.
check: proofs
	coqchk -silent -Q . Sofa $(addprefix -norec Sofa.,$(subst /,.,$(SOURCES:.v=)))

# Rewritten only when a file comes or goes.
.sources: FORCE
	@echo $(SOURCES) | cmp -s - $@ || echo $(SOURCES) > $@

Makefile.coq: _CoqProject .sources
	@coq_makefile -f _CoqProject $(SOURCES) -o $@

# This runs no generated makefile, since it must also clear what came with somebody else's copy.
clean:
	rm -rf verifier/build records/build .sources Makefile.coq* Makefile.records*
	find . \( -name '*.vo' -o -name '*.vo[ks]' -o -name '*.glob' -o -name '.*.aux' -o -name '.*.cache' \
	  -o -name '.*.d' \) -exec rm -f {} +

include verifier/rules.mk records/rules.mk
