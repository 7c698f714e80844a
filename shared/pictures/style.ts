import { markup } from './markup';

/** The colours, in light and dark, and the look of a shape among its hallways. */
export const SHAPE_STYLE = markup`
:root{color-scheme:light dark;--paper:#fff;--card:#f6f7f9;--ink:#1b2029;--faint:#586170;--rule:#d5d9e0;
--plain:#1f66c1;--mirrored:#b5307e;--sofa:#f6bd54;--edge:#8a5200;--proved:#17753f}
@media (prefers-color-scheme:dark){:root{--paper:#12151b;--card:#1b2029;--ink:#e7eaef;--faint:#a2abb9;
--rule:#39414f;--plain:#74b0ff;--mirrored:#f58ac6;--sofa:#d99a2b;--edge:#ffdc9a;--proved:#62d08f}}
text{font-family:system-ui,sans-serif;fill:var(--ink)}
.card{fill:var(--card)}
.plain{color:var(--plain)}.mirrored{color:var(--mirrored)}
.hallway{fill:currentColor}
.wall,.strip,.butterfly{fill:none;stroke:currentColor;stroke-linejoin:round}
.strip,.butterfly{color:var(--faint);stroke-width:1.5}.butterfly{stroke-dasharray:7 5}
.sofa,.spare{fill:var(--sofa);stroke:var(--edge);stroke-width:2;stroke-linejoin:round}.spare{opacity:.35}
.ridge-line{fill:none;stroke:var(--proved);stroke-width:5;stroke-linejoin:round;stroke-linecap:round}
.moving{stroke-width:1}.corridor{fill:var(--paper)}.corridor-wall{fill:none;stroke:var(--faint);stroke-width:2}
.standing{stroke-width:1}.mark{fill:none;stroke:var(--mirrored);stroke-width:3}
.still{display:none}
@media (prefers-reduced-motion:reduce){svg:not(.steered)>.motion{display:none}svg:not(.steered)>.still{display:inline}}
.grid{stroke:var(--rule)}.tick{fill:var(--faint)}
.enclosure{fill:var(--plain);stroke:var(--plain);stroke-width:3}.enclosure circle{stroke:none}
.key-dot{fill:var(--plain)}.reverse{fill:var(--mirrored)}.enclosure.reverse{stroke:var(--mirrored)}
.guide{fill:none;stroke:var(--faint);stroke-dasharray:2 4}.failure{stroke:var(--mirrored);stroke-width:2.5}
.series .enclosure,.series text{fill:currentColor}.series .enclosure,.series .guide{stroke:currentColor}
`;

export const PAGE_STYLE = markup`${SHAPE_STYLE}
body{margin:0 auto;max-width:52rem;padding:2rem 1rem 4rem;background:var(--paper);color:var(--ink);
font:1rem/1.55 system-ui,sans-serif;overflow-wrap:anywhere}
h1{font:600 clamp(1.4rem,4.5vw,2.1rem)/1.25 Georgia,serif;margin:.4rem 0 1rem}
h1.answer{font-size:clamp(.8rem,min(135vw,75rem)/var(--characters),2.5rem);font-variant-numeric:lining-nums;margin:0 0 .4rem}
h1 small{display:block;font-size:clamp(1rem,3.6vw,1.3rem);font-weight:400;margin-bottom:.3rem}
.status{display:flex;flex-wrap:wrap;gap:0 1rem;align-items:baseline;margin:0}
sub{line-height:0}.formula{white-space:nowrap}.command{display:block;user-select:all}
h2{font-size:1.2rem;margin:2.6rem 0 .8rem}
h3{font-size:1rem;margin:1.6rem 0 0}
a{color:var(--plain)}code{font-size:.88em}
.verdict{color:var(--proved);font-weight:600;margin:0}
figure{margin:1rem 0}figcaption,.aside{color:var(--faint);font-size:.92rem}figcaption{margin-top:.6rem}
svg{display:block;width:100%}figure>svg[viewBox]{height:auto;border-radius:8px;background:var(--card)}
#sofa svg,#sticking svg{max-height:max(20rem,min(34rem,60vh))}
.dial{display:flex;flex-wrap:wrap;gap:0 1.5rem;align-items:center;justify-content:center}
.dial>svg{width:20rem}.dial>figcaption{flex:1 1 18rem}.copy{stroke-width:1}
.band,.block,.route{fill:none;stroke:currentColor}.band{stroke-width:12}.unreached{color:var(--rule)}
.block{color:var(--mirrored);stroke-width:3}.route{color:var(--proved);stroke-width:5;stroke-linecap:round}
.chart{margin:1.4rem 1rem 2rem}.chart>svg{overflow:visible}
.chart text{font-size:13px}
.chart .label{paint-order:stroke;stroke:var(--paper);stroke-width:4px;stroke-linejoin:round}
.published{color:var(--faint);stroke:currentColor;stroke-width:1.5;stroke-dasharray:6 4}
.curve{fill:none;stroke:currentColor;stroke-width:2.5;vector-effect:non-scaling-stroke}
.upper{color:var(--plain)}.lower{color:var(--edge)}.free,.ridge{color:var(--proved)}.bar{fill:currentColor}
ul.legend{display:flex;flex-wrap:wrap;gap:.1rem 1.4rem;margin:0;padding:0;list-style:none;font-size:.88rem}
.key{display:inline-block;width:1.6rem;margin-right:.4rem;vertical-align:middle;border-top:3px solid}.key.published{border-top:2px dashed}
.controls:not([hidden]){display:flex;gap:1rem;margin-top:.7rem}.controls input{flex:1;min-width:0;accent-color:var(--plain)}
.controls button{font:inherit;width:5.5rem;padding:.3rem}
ul.gaps{margin:0;padding:0;list-style:none;font-size:.92rem}.earlier{color:var(--faint)}
.gap{display:block;height:13px;margin:.2rem 0 .7rem;border-radius:2px;background:currentColor}
table{border-collapse:collapse;width:100%;font-size:.92rem}th,td:not(:last-child){white-space:nowrap}
th,td{padding:.35rem .45rem;text-align:right;border-bottom:1px solid var(--rule);font-variant-numeric:tabular-nums}
th{color:var(--faint);font-weight:500;vertical-align:bottom}
@media (max-width:52rem){thead{display:none}tr{display:block;padding:.4rem 0;border-bottom:1px solid var(--rule)}
tr>td:nth-child(n){display:flex;justify-content:space-between;gap:1rem;padding:0;border:0;white-space:normal}
td::before{content:attr(data-heading);color:var(--faint);white-space:nowrap}}
details{border-bottom:1px solid var(--rule);padding:.5rem 0}summary{cursor:pointer}
dl{display:grid;grid-template-columns:auto 1fr;gap:.3rem 1.2rem}dt{color:var(--faint);white-space:nowrap}dd{margin:0}
@media (max-width:32rem){#certificate dl{display:block}#certificate dd{margin-bottom:.6rem}}
`;
