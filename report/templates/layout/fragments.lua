-- Write each table as a bare tabular for another paper, which may load only booktabs and amsmath.
-- This leaves the document alone, and prints one line of JSON before it: each table, by its name.

local tabular = dofile(pandoc.path.directory(PANDOC_SCRIPT_FILE) .. "/tabular.lua")

-- LaTeX's default font encoding lacks these characters, so each is taken from the encoding T1.
local ONLY_IN_T1 = {}
for glyph, command in ([[
  " \textquotedbl Ð \DH ð \dh Þ \TH þ \th Đ \DJ đ \dj Ŋ \NG ŋ \ng « \guillemotleft » \guillemotright
  ‚ \quotesinglbase „ \quotedblbase Ą \k{A} ą \k{a} Ę \k{E} ę \k{e} Į \k{I} į \k{i} Ų \k{U} ų \k{u}
]]):gmatch("(%S+) (%S+)") do
  ONLY_IN_T1[glyph] = pandoc.RawInline("latex", "{\\fontencoding{T1}\\selectfont" .. command .. "}")
end

local function in_any_encoding(str)
  local pieces, run = pandoc.Inlines({}), ""
  for glyph in str.text:gmatch(utf8.charpattern) do
    if ONLY_IN_T1[glyph] then pieces:extend({ pandoc.Str(run), ONLY_IN_T1[glyph] }) end
    run = ONLY_IN_T1[glyph] and "" or run .. glyph
  end
  return pieces .. { pandoc.Str(run) }
end

-- Links and citations become plain text, since the other paper does not have their targets.
local function content(inline) return inline.content end

-- The share of a line that is left for the column that wraps, if a line holds 80 characters.
local function room(block)
  local left, wrapped = 80, tabular.wrapped_column(block)
  for i in ipairs(block.colspecs) do
    local longest = 0
    for _, row in ipairs(block.bodies[1].body .. { block.head.rows[#block.head.rows] }) do
      if i ~= wrapped and not row.classes:includes("subheading") then
        local text = pandoc.utils.stringify(row.cells[i].contents):gsub(" ?\\%a+ ?", "x"):gsub("[{}^_]", "")
        longest = math.max(longest, pandoc.text.len(text) + 3)
      end
    end
    left = left - longest
  end
  return math.max(left / 80, 0.25)
end

local function fragment(block, number)
  local wrapping = ("p{%.2f\\linewidth}"):format(room(block))
  block = block:walk({ Link = content, Cite = content, Span = content, Str = in_any_encoding })
  return table.concat({
    ("%% Table %d of the report"):format(number),
    "\\begin{tabular}{@{}" .. tabular.columns(block, wrapping) .. "@{}}",
    "\\toprule",
    tabular.rows(block.head.rows),
    "\\midrule",
    tabular.rows(block.bodies[1].body),
    "\\bottomrule",
    "\\end{tabular}%\n",
  }, "\n")
end

function Pandoc(document)
  local fragments = {}
  for number, block in ipairs(document.blocks:filter(function(each) return each.t == "Table" end)) do
    fragments[block.identifier:gsub("^tbl:", "")] = fragment(block, number)
  end
  io.stdout:write(pandoc.json.encode(fragments), "\n"):flush()
end
