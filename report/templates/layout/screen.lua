-- Mark where equations and tables may wrap on a narrow screen. report.css does the wrapping.

local PHONE = 47 -- the width of a phone, in characters
local PROSE = 30 -- a column with a longer cell holds sentences, and can wrap to this width
local DEPTH = { ["{"] = 1, ["}"] = -1, ["\\left"] = 1, ["\\right"] = -1, ["\\begin"] = 1, ["\\end"] = -1 }
local BRACKETS = { ["("] = 1, [")"] = -1, ["["] = 1, ["]"] = -1 }

-- Cut TeX at each of `marks` that stands outside all brackets. The mark is replaced by its value.
local function cut(tex, marks)
  local pieces, depth, brackets, i = pandoc.List({ "" }), 0, 0, 1
  while i <= #tex do
    local token = tex:match("^\\%a+", i) or tex:match("^\\?.", i)
    depth, brackets, i = depth + (DEPTH[token] or 0), brackets + (BRACKETS[token] or 0), i + #token
    if marks[token] and depth == 0 and brackets == 0 then
      pieces:insert(marks[token])
    else
      pieces[#pieces] = pieces[#pieces] .. token
    end
  end
  return pieces:filter(function(piece) return piece:find("%S") end)
end

-- An equation breaks first at a wide space, then before an equals sign, and last before \exp.
local FOLDS = { { ["\\quad"] = "", ["\\qquad"] = "" }, { ["="] = "{}=" }, { ["\\exp"] = "\\,\\exp" } }

local function folded(tex, level)
  if not FOLDS[level] then return pandoc.Math("DisplayMath", tex) end
  local pieces = cut(tex, FOLDS[level]):map(function(piece) return folded(piece, level + 1) end)
  return level > 1 and #pieces == 1 and pieces[1] or pandoc.Span(pieces, { class = "folds" })
end

function Math(math)
  if math.mathtype == "DisplayMath" then return folded(math.text, 1) end
end

local function length(cell)
  local text = pandoc.utils.stringify(cell.contents)
  return pandoc.text.len((text:gsub(" ?\\%a+ ?", "x"):gsub("[{}^_]", "")))
end

function Table(block)
  local width, previous = 0, nil
  for i, head in ipairs(block.head.rows[1].cells) do
    local longest, text = math.min(length(head), 8), block.colspecs[i][1] == "AlignLeft"
    for _, row in ipairs(block.bodies[1].body) do longest = math.max(longest, length(row.cells[i])) end
    local kind = text and (longest > PROSE and "prose" or "words")
    local group = pandoc.utils.stringify(head.contents):match("^(.-): ") -- as in groups.lua
    for _, row in ipairs(block.bodies[1].body) do
      row.cells[i].classes = pandoc.List({ kind or nil })
      if group ~= previous then row.cells[i].classes:insert("new-line") end
    end
    previous = group
    width = width + (text and math.min(longest, PROSE) or longest) + 2
  end
  block.colspecs = block.colspecs:map(function(spec) return { spec[1] } end)
  block.classes = { width > PHONE and "wide" or nil }
  -- If the table is still too wide, it scrolls. The tabindex lets a keyboard scroll it.
  return pandoc.Div(block, { class = "scroll", tabindex = "0" })
end
