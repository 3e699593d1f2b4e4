@import org.mindose.report.Block
@param Block block
@for(String paragraph : block.paragraphs())
<p>${paragraph}</p>
@endfor
@if(!block.warnings().isEmpty())
<ul class="warnings">
@for(String warning : block.warnings())
<li>${warning}</li>
@endfor
</ul>
@endif
@for(var table : block.tables())
<p class="caption">${table.caption()}</p>
<div class="scroll">
<table>
<thead><tr>@for(String heading : table.headings())<th>${heading}</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows())
<tr>@for(String cell : row)<td class="${cell.length() > 30 ? "long" : null}">${cell}</td>@endfor</tr>
@endfor
</tbody>
</table>
</div>
@endfor
@if(!block.figures().isEmpty())
<div class="figures">
@for(var figure : block.figures())
<figure class="${figure.isWide() ? "wide" : null}" data-table="${figure.table()}" data-subject="${figure.subject()}">
<div class="chart" role="img" aria-label="${figure.title()}"></div>
$unsafe{"<script type=\"application/json\">" + figure.json() + "</script>"}
<figcaption>${figure.caption()} <span class="tools"><button type="button">Save SVG</button> <a href="figures/${figure.table()}.csv">CSV</a></span></figcaption>
</figure>
@endfor
</div>
@endif
