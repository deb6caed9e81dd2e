-- Number the sections, equations, figures and tables, and put those numbers into the links of references.lua.

local NOUNS = { sec = "Section", fig = "Figure", tbl = "Table", eq = "", part = "Part" }
local APPENDIX = { latex = "\\appendix", typst = "#show: appendix", html = "" }
local latex, typst, html = FORMAT == "latex", FORMAT == "typst", FORMAT == "html"
local names, counts, section, lettered = {}, {}, { 0, 0 }, false

local function raw(text) return pandoc.RawInline(FORMAT, text) end

local function register(id, noun, number)
  if names[id] then error("two things are labelled `" .. id .. "`", 0) end
  names[id] = noun == "" and "(" .. number .. ")" or noun .. "\u{a0}" .. number
  return names[id]
end

local function next_name(kind, id)
  counts[kind] = (counts[kind] or 0) + 1
  return register(id, NOUNS[kind], counts[kind])
end

-- A heading of the class .part divides the report. LaTeX and Typst each have a macro for it.
local function part(header)
  if latex then
    local opening = raw("\\reportpart{" .. header.identifier .. "}{")
    return pandoc.Para({ opening } .. header.content .. { raw("}") })
  end
  return typst and { pandoc.RawBlock(FORMAT, "#part["), header, pandoc.RawBlock(FORMAT, "]") } or header
end

-- From the first heading of the class .appendix on, sections have letters.
local function Header(header)
  if header.classes:includes("part") then
    names[header.identifier] = pandoc.utils.stringify(header.content):match("^[^.:]*")
    return part(header)
  end
  if header.level > 2 or header.classes:includes("unnumbered") then return end
  local opens = header.classes:includes("appendix") and not lettered
  if opens then section, lettered = { 0, 0 }, true end
  section = header.level == 1 and { section[1] + 1, 0 } or { section[1], section[2] + 1 }
  local first = lettered and string.char(64 + section[1]) or section[1]
  local number = table.concat({ first, section[2] }, ".", 1, header.level)
  if header.identifier == "" then header.identifier = "sec:" .. number end
  register(header.identifier, lettered and "Appendix" or NOUNS.sec, number)
  if html then header.content:insert(1, pandoc.Span(number .. " ", { class = "number" })) end
  return opens and { pandoc.RawBlock(FORMAT, APPENDIX[FORMAT]), header } or header
end

-- LaTeX and Typst number captions themselves, in the same order.
local function caption(kind, block)
  if kind == "fig" and block.content[1].content[1].classes:includes("aside") then return end
  if not block.identifier:find("^" .. kind .. ":") then
    local start = pandoc.utils.stringify(kind == "tbl" and block.head.rows[1].cells[1].contents or block.caption.long)
    error("the exhibit that starts with `" .. start .. "` needs the macro figure or caption", 0)
  end
  local name = next_name(kind, block.identifier)
  if html then block.caption.long[1].content:insert(1, pandoc.Span(name .. ". ", { class = "name" })) end
  return block
end

local function equation(math, id)
  local name = id and next_name("eq", id)
  if html then
    local tag = name and pandoc.Span(name, { class = "tag" })
    return { pandoc.Span({ math, tag }, { id = id, class = "equation" }) }
  elseif not name then
    return { math }
  elseif typst then
    return { raw('#[#set math.equation(numbering: "(1)");'), math, raw("<" .. id .. ">]") }
  end
  return { raw("\\begin{equation}\\label{" .. id .. "}" .. math.text .. "\\end{equation}") }
end

local function displayed(inline) return inline.t == "Math" and inline.mathtype == "DisplayMath" end

-- An equation's label follows it: $$ ... $$ {#eq:name}
local function Para(para)
  local inlines, result, i = para.content, pandoc.Inlines({}), 1
  if not inlines:find_if(displayed) then return end
  while inlines[i] do
    local item, label = inlines[i], inlines[i + 2]
    if displayed(item) then
      local id = label and label.t == "Str" and label.text:match("^{#(eq:.+)}$") or nil
      if typst and #result > 0 and result[#result].t == "SoftBreak" then result:remove() end
      result:extend(equation(item, id))
      i = i + (id and 2 or 0)
    else
      result:insert(item)
    end
    i = i + 1
  end
  return pandoc[para.t](result)
end

-- In print, keep a sentence on the same page as its equation or its list, with no float between.
local function keep_together(blocks)
  local function wrap(i, opening, closing)
    blocks[i].content:insert(1, raw(opening))
    blocks[i].content:insert(raw(closing))
  end
  local function keep_with_next(i) wrap(i, "#block(sticky: true, width: 100%)[", "]") end
  local function join_with_next(i) blocks[i].content:extend({ pandoc.Space(), table.unpack(blocks:remove(i + 1).content) }) end
  for i = #blocks, 2, -1 do
    local block, after = blocks[i], blocks[i + 1]
    local formula = block.t == "Para" and displayed(block.content[1])
    if formula and after and after.t == "Para" and (after.content[1].text or ""):find("^%l") then
      if typst then keep_with_next(i) end
      if latex then
        wrap(i, "\\begingroup\\postdisplaypenalty=10000 ", "\\endgroup\\ignorespaces")
        join_with_next(i)
      end
    end
    if blocks[i - 1].t == "Para" then
      if typst and (formula or block.t == "BulletList" or block.identifier == "bibtex") then keep_with_next(i - 1) end
      if latex and formula then join_with_next(i - 1) end
    end
  end
  return blocks
end

local function Link(link)
  if #link.content > 0 then return end
  local id = link.target:sub(2)
  return pandoc.Link(names[id] or error("nothing is labelled `" .. id .. "`", 0), link.target)
end

return {
  { Pandoc = function(document) return pandoc.Pandoc(keep_together(document.blocks), document.meta) end },
  {
    Header = Header,
    Para = Para,
    Plain = Para,
    Figure = function(figure) return caption("fig", figure) end,
    Table = function(block) return caption("tbl", block) end,
  },
  { Link = Link },
}
