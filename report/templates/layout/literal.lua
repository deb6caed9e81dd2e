-- Print a user's text as it was typed. pandoc does not escape all that Typst and TeX read as markup.

local function typst_string(text) return '"' .. text:gsub('["\\]', "\\%0") .. '"' end

local AS_TYPED = {
  -- Typst would make a list of "- a" or "007. a", and a minus sign of "-5". In a string it does neither.
  typst = function(str) return pandoc.RawInline("typst", "#" .. typst_string(str.text) .. ";") end,
  -- TeX would join "<<" and ",," into quotation marks.
  latex = function(str)
    local pieces = {}
    for piece, joins in str.text:gmatch("([^<>,]*([<>,]?))") do
      table.insert(pieces, pandoc.Str(piece))
      if joins ~= "" then table.insert(pieces, pandoc.RawInline("latex", "{}")) end
    end
    return pieces
  end,
}

-- The PDF's properties take the authors as a string.
local function Meta(meta)
  meta["author-string"] = pandoc.RawInline("typst", typst_string(pandoc.utils.stringify(meta.author or "")))
  return meta
end

local function Span(span)
  if span.classes:includes("text") then return span.content:walk({ Str = AS_TYPED[FORMAT] }) end
end

return { { Meta = Meta }, { Span = Span } }
