# Theorems that Coq proves from certificates by computation, with no extraction. FROM may name a .sofa file,
# or a folder of them. `records` adds those to the three of ../records, and `theorems` takes them alone.

.PHONY: records theorems
records theorems: verifier verifier/build/convert
	sh records/prove $@ '$(subst ','\'',$(PWD))' "$$FROM"
