// biome-ignore-all assist/source/organizeImports: the exports are in the order of use
// The kernel: all that a verdict depends on. It imports no other folder, and believes nothing that a search says.
// A check that fails throws a Rejection. Read the folders in this order, each beside its page in docs/:
//
//   1. exact, problem   Fractions, angles, and the problems that define G     mathematics.md
//   2. geometry         Regions, root boxes and side conditions               mathematics.md
//   3. format           The file and its header                               certificate.md
//   4. corridor, claims What a claim is about, when it follows, its words     theorems.md, z-corridor.md
//   5. check            Trees and their leaves; then piece, ledger, verify    certificate.md
//   6. second-order     Steps, facts, ridges and views                        second-order.md, ridge.md, sharp-corners.md
//   7. sofa             A polygon and its motion                              lower-bounds.md
//   8. fit              The largest scale at which a polygon gets through     fit-proof.md

// A whole file.
export { type CheckOptions, type ValidVerdict, type Verdict, verifyCertificate } from './check/verify';

// Its parts, for checking a proof where it is made. The conclusion holds if the header is read, its claim passes, and
// for each section a ledger takes the report on every piece, made in that section's context, and closes.
export { parseHeader } from './format/parse-header';
export { checkClaim } from './claims/claim';
export { type Claim, type Header, type Lemma, type Section, sectionsOf } from './format/header';
export { checkPiece, contextOf, type PieceContext, type PieceReport } from './check/piece';
export { Ledger } from './check/ledger';
export { type Conclusion, conclusionOf } from './claims/statement';
export { Rejection } from './rejection';
