-- The parts of a LaTeX tabular. This is no filter: floats.lua and fragments.lua call it.

local ALIGNS = { AlignLeft = "l", AlignDefault = "l", AlignCenter = "c", AlignRight = "r" }
local tabular = {}

local function latex(cell)
  return (pandoc.write(pandoc.Pandoc(cell.contents), "latex", { wrap_text = "none" }):gsub("%s+$", ""))
end

-- In a table with widths, the widest column of text wraps, and the others keep to one line.
function tabular.wrapped_column(block)
  local wrapped, widest = nil, 0
  for i, spec in ipairs(block.colspecs) do
    if ALIGNS[spec[1]] == "l" and (spec[2] or 0) > widest then wrapped, widest = i, spec[2] end
  end
  return wrapped
end

-- A letter for each column, and `wrapping` for the one that wraps.
function tabular.columns(block, wrapping)
  local wrapped = tabular.wrapped_column(block)
  return table.concat(block.colspecs:map(function(spec, i) return i == wrapped and wrapping or ALIGNS[spec[1]] end))
end

local function line(row)
  if row.classes:includes("subheading") then
    return ("\\addlinespace\\multicolumn{%d}{@{}l}{%s}\\\\*"):format(row.cells[1].col_span, latex(row.cells[1]))
  end
  local cells, rules, column = {}, "", 1
  for i, cell in ipairs(row.cells) do
    local text, last, heads_group = latex(cell), column + cell.col_span - 1, cell.classes:includes("group")
    if heads_group or cell.col_span > 1 then
      text = ("\\multicolumn{%d}{c}{%s}"):format(cell.col_span, text)
      if heads_group then rules = rules .. ("\\cmidrule(lr){%d-%d}"):format(column, last) end
    elseif i == 1 and text:find("^[*[(]") then -- it would be read as an argument of the command before it
      text = "{}" .. text
    end
    cells[i], column = text, last + 1
  end
  return table.concat(cells, " & ") .. (row.classes:includes("sticky") and " \\\\*" or " \\\\") .. rules
end

function tabular.rows(rows) return table.concat(rows:map(line), "\n") end

return tabular
