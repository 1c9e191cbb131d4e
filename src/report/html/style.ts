import { Markup } from "../markup.js";
import { ACCENT, INK, MUTED, PALE } from "../pictures/picture.js";

export const STYLE = new Markup(`
* { box-sizing: border-box }
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 62rem; color: ${INK}; background: white; font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { font-size: clamp(1.3rem, 4vw, 1.75rem); line-height: 1.25; margin: 0 0 .75rem }
h2 { font-size: 1.25rem; margin: 2.5rem 0 .5rem; padding-top: .75rem; border-top: 2px solid ${PALE} }
h3 { font-size: 1rem; margin: 1.25rem 0 .4rem }
p, ul, ol { margin: .5rem 0; max-width: 48rem }
.aside { color: ${MUTED}; font-size: .9rem }
nav { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; margin-top: 1rem }
a { color: ${ACCENT} }
:focus-visible { outline: 3px solid ${ACCENT}; outline-offset: 2px }
.pictures { display: flex; flex-wrap: wrap; gap: 1rem 2.5rem; align-items: flex-start; margin: 1rem 0 }
.scroll { max-width: 100%; overflow-x: auto }
svg { display: block }
.fitted svg { max-width: 100%; height: auto }
.columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 0 3rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .2rem .9rem .2rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid ${PALE} }
th { font-weight: 600 }
.bars td, .bars tbody th { white-space: nowrap }
.lottery td, .lottery th { padding-right: 2rem; white-space: nowrap }
.bars { width: 100% }
.bars tbody th { font-weight: normal }
.bars td:last-child { width: 45%; padding-right: 0; vertical-align: middle }
.bar { display: block; height: .8rem; min-width: 1px; background: ${ACCENT}; print-color-adjust: exact }
.other { background: #93a1b0 }
.outcome { font-size: 1.1rem }
.gauge { margin: .75rem 0; max-width: 48rem; break-inside: avoid }
.gauge .track { background: ${PALE}; print-color-adjust: exact }
.mark { position: absolute; top: -.3rem; height: 1.4rem; margin-left: -1px; border-left: 3px solid ${INK} }
.track { display: block; position: relative; min-width: 5rem }
.range { position: absolute; top: -.2rem; height: 1.2rem; border: solid ${INK}; border-width: 0 2px; background: linear-gradient(${INK}, ${INK}) center / 100% 2px no-repeat; print-color-adjust: exact }
code { font: .875rem/1.4 ui-monospace, monospace; overflow-wrap: anywhere }
.rows td:last-child { min-width: 16rem }
summary { cursor: pointer; padding: .3rem 0 }
input { font: inherit; padding: .5rem .6rem; width: min(22rem, 100%); border: 1px solid ${MUTED}; border-radius: .3rem }
label { display: block; font-weight: 600; margin-bottom: .25rem }
button { font: inherit; margin: .4rem .4rem 0 0; padding: .3rem .7rem; color: ${INK}; background: ${PALE}; border: 1px solid ${ACCENT}; border-radius: .3rem; cursor: pointer }
@media print {
  body { padding: 0; font-size: 10pt }
  nav, #search { display: none }
  .scroll { overflow: visible }
  svg { max-width: 100%; height: auto; break-inside: avoid }
  h2, h3, .outcome { break-after: avoid }
  section[id^="question"] { break-inside: avoid }
  tr { break-inside: avoid }
}
`);
