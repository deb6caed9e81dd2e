-- Plain words, with no TeX, for a figure's alt text and for the label of a table's cell.

local function maths(math)
  local tex = math.text:gsub("\\[dt]?frac(%b{})(%b{})", "(%1)/(%2)"):gsub("\\sqrt(%b{})", "√(%1)")
  local document = pandoc.Pandoc({ pandoc.Plain(pandoc.Math("InlineMath", tex)) })
  local _, words = pandoc.log.silence(pandoc.write, document, "plain", { wrap_text = "none" })
  words = words:gsub("_%((.-)%)", " sub %1"):gsub("%^%((.-)%)", " to the power %1")
  -- Remove whatever TeX markup pandoc could not put into words.
  return pandoc.Str((words:gsub("[\\_^]", " "):gsub("[${}\n]", "")))
end

local function words(blocks)
  return pandoc.utils.stringify(blocks:walk({
    Math = maths,
    Span = function(span)
      if span.classes:includes("origin") or span.classes:includes("name") then return {} end
    end,
  })):gsub(" +$", "")
end

function Figure(figure)
  local image = figure.content[1].content[1]
  image.caption = { pandoc.Str((words(figure.caption.long))) }
  figure.content = { pandoc.Plain(image) }
  return figure
end

function Table(block)
  if FORMAT ~= "html" then return end
  local previous
  for i, head in ipairs(block.head.rows[1].cells) do
    local label = words(head.contents)
    local group, own = label:match("^(.-): (.*)") -- only a group's first column names the group
    label, previous = group and group == previous and own or label, group
    for _, row in ipairs(block.bodies[1].body) do row.cells[i].attributes["data-label"] = label end
  end
  return block
end
