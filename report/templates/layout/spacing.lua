-- Correct the spacing of formulas, mark the end of a proof, and let long names break in tables.

local BREAK = { latex = "\\allowbreak{}", typst = "#sym.zws;" }
local QED = { latex = "\\qed{}", typst = "#qed;", html = '<span class="qed" role="img" aria-label="End of proof"></span>' }

function Span(span)
  if span.classes:includes("qed") then return pandoc.RawInline(FORMAT, QED[FORMAT]) end
end

local OPERATORS = { ln = true, log = true, exp = true, sin = true, cos = true, tan = true }

local function maths(math)
  local tex = math.text
  -- Plain bars around a name would be spaced as relations.
  if not tex:find("[\\t]|") then tex = tex:gsub("|([^|]+)|", "\\left|%1\\right|") end
  if FORMAT == "html" then -- a browser would join "ln" to its argument
    tex = tex:gsub("\\(%a+) +()", function(name, after)
      return OPERATORS[name] and not tex:find("^\\left", after) and "\\" .. name .. "\\,"
    end)
  else
    tex = tex:gsub("&%s*\\text{(.-) ?}", "& \\quad\\text{%1}"):gsub("\\;", "\\,")
  end
  if tex ~= math.text then return pandoc.Math(math.mathtype, tex) end
end

if FORMAT ~= "latex" then Math = maths end

-- A long name with no space in it, such as a hash, must not run over the next cell.
function Table(block)
  return BREAK[FORMAT] and block:walk({
    Str = function(str)
      local length, pieces = pandoc.text.len(str.text), {}
      if length < 24 then return end
      for start = 1, length, 6 do
        table.insert(pieces, pandoc.Str(pandoc.text.sub(str.text, start, start + 5)))
        table.insert(pieces, pandoc.RawInline(FORMAT, BREAK[FORMAT]))
      end
      return pieces
    end,
  })
end
