-- Group a table's rows and columns. A row with only its first cell filled is a subheading, and
-- heads such as "pairs: average" and "pairs: revealed" share one head "pairs" above them.

local MANY_COLUMNS = 9 -- from this many on, the columns get less padding

-- The name of a head's group, if it has one, and the rest of the head.
local function split_head(inlines)
  for i, inline in ipairs(inlines) do
    if inline.t == "Str" and inline.text:find(":$") and inlines[i + 2] then
      local group = { table.unpack(inlines, 1, i - 1) }
      group[i] = pandoc.Str(inline.text:sub(1, -2))
      return pandoc.Inlines(group), { table.unpack(inlines, i + 2) }
    end
  end
  return pandoc.Inlines({}), inlines
end

local function filled(cell) return pandoc.utils.stringify(cell.contents) ~= "" end

local function bold(inlines) return inlines[1].t == "Strong" and inlines or pandoc.Strong(inlines) end

function Table(block)
  for _, row in ipairs(block.bodies[1].body) do
    if #row.cells > 1 and filled(row.cells[1]) and #row.cells:filter(filled) == 1 then
      row.cells = { pandoc.Cell({ pandoc.Plain(bold(row.cells[1].contents[1].content)) }, "AlignLeft", 1, #row.cells) }
      row.classes = { "subheading" }
    end
  end
  local heads, groups, previous = block.head.rows[1], pandoc.List({}), nil
  if #heads.cells >= MANY_COLUMNS then block.classes:insert("tight") end
  for _, cell in ipairs(heads.cells) do
    local group, own = split_head(cell.contents[1] and cell.contents[1].content or {})
    cell.contents = { pandoc.Plain(own) }
    if group == previous then
      groups[#groups].col_span = groups[#groups].col_span + 1
    else
      local class = #group > 0 and "group" or nil
      groups:insert(pandoc.Cell({ pandoc.Plain(group) }, "AlignCenter", 1, 1, { class = class }))
    end
    previous = group
  end
  if groups:find_if(filled) then block.head.rows = { pandoc.Row(groups), heads } end
  return block
end
