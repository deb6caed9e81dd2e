-- Place the figures and tables on the printed page.

local tabular = dofile(pandoc.path.directory(PANDOC_SCRIPT_FILE) .. "/tabular.lua")
local latex = FORMAT == "latex"
local WRITER = latex and "latex" or "typst-citations"
local MAX_UNBROKEN_ROWS = 10 -- a table of more rows may break over pages
local FIRST_ROWS, LAST_ROWS = 6, 3 -- but not within these

local function raw(...) return pandoc.RawBlock(FORMAT, table.concat({ ... }, "\n")) end

local function as_source(blocks)
  return (pandoc.write(pandoc.Pandoc(blocks), WRITER, { wrap_text = "none" }):gsub("%s+$", ""))
end

local function path_in_package(code) return pandoc.Code((code.text:gsub("^src/partialinfo/", ""))) end

-- In print a caption offers no download, and names its code by the path within the package.
function Span(span)
  if span.classes:includes("downloads") then return {} end
  if span.classes:includes("origin") then return span:walk({ Code = path_in_package }) end
end

function Div(div)
  if latex and div.identifier == "bibtex" then
    return raw("\\begin{bibtex}", as_source(div.content), "\\end{bibtex}")
  end
end

function Figure(figure)
  -- LaTeX finds the file through \graphicspath, so that the source compiles in any folder.
  local image = figure.content[1].content[1]
  image.src = (latex and "" or "figures/") .. image.src .. ".pdf"
  local picture = pandoc.Plain(latex and pandoc.RawInline(FORMAT, "\\includegraphics{" .. image.src .. "}") or image)
  if image.classes:includes("aside") then
    local pattern = latex and "\\aside{%s}{%s}" or "#aside[%s][%s]"
    return raw(pattern:format(as_source({ picture }), as_source(figure.caption.long)))
  end
  figure.content = { picture }
  return figure
end

-- Typst finds the widths of columns by itself.
local function typst_table(block, rows)
  block.colspecs = block.colspecs:map(function(spec) return { spec[1] } end)
  for _, cell in ipairs(block.head.rows[1].cells) do
    if cell.classes:includes("group") then cell.contents[1].content:insert(pandoc.RawInline(FORMAT, "#spanned;")) end
  end
  for _, row in ipairs(rows) do
    if row.classes:includes("subheading") then row.cells[1].contents[1].content:insert(1, pandoc.RawInline(FORMAT, "#v(0.4em);")) end
  end
  local long = #rows > MAX_UNBROKEN_ROWS
  if long then -- Typst never breaks a footer
    block.foot = pandoc.TableFoot({ table.unpack(rows, #rows - LAST_ROWS + 1) })
    block.bodies[1].body = { table.unpack(rows, 1, #rows - LAST_ROWS) }
  end
  local source = as_source({ block }):gsub("table%.hline%(%),%s*table%.footer%(", "table.footer(repeat: false,")
  local foot = source:find("table.footer(repeat", 1, true) or #source
  -- A subheading becomes a second-level header, which Typst keeps with the row below it.
  local text = source:sub(1, foot):gsub("\n%s*(table%.cell[^\n]*#v%(0%.4em%);[^\n]*),", "\ntable.header(level: 2, %1),")
  local opening = ("#placed-table(long: %s, tight: %s)["):format(long, block.classes:includes("tight"))
  return raw(opening, text .. source:sub(foot + 1), "]")
end

-- pandoc would make every table a longtable, and so let a short one break over two pages.
local function latex_table(block, rows)
  local long = #rows > MAX_UNBROKEN_ROWS
  for i, row in ipairs(rows) do
    if long and (i < FIRST_ROWS or i > #rows - LAST_ROWS) then row.classes:insert("sticky") end
  end
  return raw(
    long and "\\longertable" or "\\shortertable",
    "{" .. tabular.columns(block, "Y") .. "}{" .. (block.classes:includes("tight") and "2.5pt" or "4.5pt") .. "}",
    "{\\caption{" .. as_source(block.caption.long) .. "}\\label{" .. block.identifier .. "}}",
    "{" .. tabular.rows(block.head.rows) .. "}",
    "{" .. tabular.rows(rows) .. "}"
  )
end

function Table(block)
  return (latex and latex_table or typst_table)(block, block.bodies[1].body)
end
