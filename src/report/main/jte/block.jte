@import org.mindose.report.ReportBlock
@param ReportBlock block
@for(var headline : block.headlines())
<p class="headline ${headline.tone().style()}">${headline.text()}</p>
@endfor
@for(String paragraph : block.paragraphs())
<p>${paragraph}</p>
@endfor
@template.points(points = block.points(), style = "points")
@template.points(points = block.notes(), style = "notes")
@for(var table : block.tables())
@template.table(table = table)
@endfor
@if(block.panel() != null)
<div class="panel" data-table="what-if" data-subject="${block.panel().patient()}">$unsafe{"<script type=\"application/json\">" + block.panel().json() + "</script>"}</div>
@endif
@if(!block.figures().isEmpty())
<div class="figures">
@for(var figure : block.figures())
<figure class="${figure.isWide() ? "wide" : null}" data-table="${figure.table()}" data-subject="${figure.subject()}">
<div class="chart" role="img" aria-label="${figure.title()}"></div>
$unsafe{"<script type=\"application/json\">" + figure.json() + "</script>"}
<figcaption>${figure.caption()} <span class="tools"><button type="button" class="save">Save SVG</button> <a href="figures/${figure.table()}.csv">CSV</a></span></figcaption>
</figure>
@endfor
</div>
@endif
