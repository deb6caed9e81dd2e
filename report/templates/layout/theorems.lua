-- Give each theorem and proposition an anchor, and turn each mention of it into a link.
-- A theorem is a block quote that opens with its name in bold: > **Theorem 1** ...
-- To name a theorem of another work, tie its number with a no-break space: Theorem\ 1.

local KINDS = { Theorem = true, Proposition = true, Lemma = true, Corollary = true }
local stated = {}

local function label(kind, number) return kind:lower() .. ":" .. number end

local function BlockQuote(quote)
  local opening = quote.content[1].content
  if opening[1].t ~= "Strong" then return end
  local kind, number = pandoc.utils.stringify(opening[1]):match("^(%a+) (%d+)")
  if not KINDS[kind] then return end
  local id = label(kind, number)
  if stated[id] then error(("two things are labelled `**%s %s**`"):format(kind, number), 0) end
  stated[id] = true
  opening[1] = pandoc.Span(opening[1], { id = id, class = "theorem" })
  return quote
end

local function is_space(inline) return inline and (inline.t == "Space" or inline.t == "SoftBreak") end

local function text_of(inline) return inline and inline.t == "Str" and inline.text or "" end

-- If the word opens with the number of a stated theorem: a link to it, and the rest of the word.
local function link(kind, word, prefix)
  local number, rest = word:match("^(%d+)(.*)")
  if not number or rest:find("^%.%d") or not stated[label(kind, number)] then return end
  return pandoc.Link(prefix .. number, "#" .. label(kind, number)), pandoc.Str(rest)
end

-- In "Theorems 1, 2 and 3", each number is a link.
local function link_numbers(inlines, kind, i)
  while is_space(inlines[i]) do
    local word = text_of(inlines[i + 1])
    local number, rest = link(kind, word, "")
    if number then
      inlines[i + 1] = pandoc.Span({ number, rest })
    elseif word ~= "and" and word ~= "or" and word ~= "to" then
      return
    end
    i = i + 2
  end
end

local function names_a_kind(inlines)
  local text = pandoc.utils.stringify(inlines)
  for kind in pairs(KINDS) do
    if text:find(kind, 1, true) then return true end
  end
end

local function Inlines(inlines)
  if not names_a_kind(inlines) then return end -- far quicker than looking at each word
  for i = #inlines - 2, 1, -1 do
    local before, kind = text_of(inlines[i]):match("^(%A*)(%a+)$")
    if KINDS[kind] and is_space(inlines[i + 1]) then
      local name, rest = link(kind, text_of(inlines[i + 2]), kind .. "\u{a0}")
      if name then inlines[i], inlines[i + 1], inlines[i + 2] = pandoc.Str(before), name, rest end
    elseif kind and KINDS[kind:match("(.*)s$")] then
      link_numbers(inlines, kind:sub(1, -2), i + 1)
    end
  end
  return inlines
end

local function skip(element) return element, false end

-- A user's words and a theorem's own name are no mentions.
local function Span(span)
  if span.classes:includes("text") or span.classes:includes("theorem") then return skip(span) end
end

return {
  { BlockQuote = BlockQuote },
  { traverse = "topdown", Inlines = Inlines, Span = Span, Header = skip, Link = skip, Cite = skip },
}
