-- Keep every character of the text readable in print.
-- pdflatex stops at a character that it has no glyph for, and Typst draws a box.
-- Symbols become mathematics; whatever else the fonts lack is spelt out, as in [U+4E2D].

local SYMBOLS = {}
for glyph, tex in ([[
  α \alpha β \beta γ \gamma δ \delta ε \varepsilon θ \theta λ \lambda μ \mu π \pi ρ \rho σ \sigma
  φ \varphi χ \chi Δ \Delta Σ \Sigma Φ \Phi ≤ \leq ≥ \geq ≠ \neq ≈ \approx ∝ \propto ∞ \infty
  − - → \rightarrow √ \surd ∂ \partial ∫ \int ′ {}' ⁻ {}^- ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3
]]):gmatch("(%S+) (%S+)") do
  SYMBOLS[glyph] = tex
end

local PUNCTUATION = "–—‘’‚“”„…•‰€†‡"
local ROMANIAN = "ȘșȚț"
local NOT_IN_LATEX = "ĦħĸĿŀŉŦŧſ"

local function printable(glyph, code)
  if code < 0x180 then return FORMAT ~= "latex" or not NOT_IN_LATEX:find(glyph, 1, true) end
  local greek_or_cyrillic = code >= 0x386 and code <= 0x3ce or code >= 0x400 and code <= 0x45f
  local vietnamese = code >= 0x1ea0 and code <= 0x1ef9 or ("ƠơƯư"):find(glyph, 1, true)
  if PUNCTUATION:find(glyph, 1, true) or ROMANIAN:find(glyph, 1, true) then return true end
  return FORMAT == "typst" and (SYMBOLS[glyph] or greek_or_cyrillic or vietnamese)
end

function Str(str)
  if not str.text:find("[\128-\255]") then return end
  local result, run = pandoc.Inlines({}), ""
  for _, code in utf8.codes(str.text) do
    local glyph = utf8.char(code)
    if printable(glyph, code) then
      run = run .. glyph
    elseif SYMBOLS[glyph] then
      result:extend({ pandoc.Str(run), pandoc.Math("InlineMath", SYMBOLS[glyph]) })
      run = ""
    else
      run = run .. ("[U+%04X]"):format(code)
    end
  end
  return result .. { pandoc.Str(run) }
end
