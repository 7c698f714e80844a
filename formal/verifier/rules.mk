# The extracted checker, which ../verify runs. It is built only after the audit has passed.

BUILD := verifier/build
BY_HAND := $(addprefix verifier/,big.mli big.ml envelope.ml header.ml json.ml refusal.ml sha256.ml wording.ml)
OCAMLOPT := ocamlfind ocamlopt -package zarith -inline 100

.PHONY: verifier
verifier: $(BUILD)/verify

$(BUILD)/library/checker.cmxa: $(COMPILED) audit/assumptions verifier/Extract.v $(BY_HAND)
	rm -rf $(BUILD)
	$(AUDIT)
	mkdir -p $(@D)
	cd $(@D) && coqc -Q ../../.. Sofa -noglob -w -extraction-default-directory -o Extract.vo ../../Extract.v
	cp $(BY_HAND) $(@D)
	cd $(@D) && $(OCAMLOPT) -w -a -a $$(ocamldep -sort *.mli *.ml) -o checker.cmxa

$(BUILD)/verify: verifier/verify.ml
$(BUILD)/convert: records/convert.ml
$(BUILD)/verify $(BUILD)/convert: $(BUILD)/library/checker.cmxa
	cp $(filter %.ml,$^) $(@D)
	cd $(@D) && $(OCAMLOPT) -I library -linkpkg checker.cmxa $(@F).ml -o $(@F)
