@import org.mindose.notice.Names
@import org.mindose.report.CheckPage
@param CheckPage page
@param String style
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>How your table was read</title>
$unsafe{"<style>" + style + "</style>"}
</head>
<body>
<h1>How your table was read</h1>
<p>${page.files()}: ${Names.count(page.cohort().size(), "patient")}, ${Names.count(page.visits(), "visit")}. Compare a few patients with their records. Look especially for a missing treatment stop, and for a dose that is twice what it should be. Then correct mapping.yaml, beside this page, and pass it with --mapping to confirm the reading.</p>
@if(!page.intake().warnings().isEmpty())
<h2>Warnings</h2>
<ul class="warnings">
@for(var warning : page.intake().warnings())
<li>${warning.text()}</li>
@endfor
</ul>
@endif
<h2>What was assumed</h2>
<ul>
@for(var assumption : page.intake().assumptions())
<li>${assumption}</li>
@endfor
</ul>
<h2>Patients</h2>
<p class="key"><span><b class="vaf">●</b> VAF</span> <span><b class="vaf">▽</b> VAF below this limit</span> <span><b class="het">■</b> heterozygous colonies</span> <span><b class="hom">◆</b> homozygous colonies</span> <span><b class="dose">█</b> dose</span> <span>Point at a symbol to see its values.</span></p>
<div class="patients">
@for(var line : page.timeLines())
<figure>
<figcaption><b>${line.patient().id()}</b> ${line.sentence()}</figcaption>
<svg viewBox="0 0 520 168" role="img" aria-label="Doses and measurements of ${line.patient().id()}">
<path class="grid" d="M64 10H510M64 50H510"/>
<path class="axis" d="M64 90H510M64 146H510"/>
<g class="side"><text x="56" y="14">100%</text><text x="56" y="54">50%</text><text x="56" y="94">0%</text><text x="56" y="136">µg/week</text><text x="40" y="161">day</text></g>
@for(var tick : line.ticks())
<path class="axis" d="M${tick.x()} 146v4"/><text x="${tick.x()}" y="${tick.y()}">${tick.text()}</text>
@endfor
@for(var shape : line.shapes())
<path class="${shape.kind()}" d="${shape.path()}"><title>${shape.title()}</title></path>
@endfor
@for(var label : line.doseLabels())
<text class="amount" x="${label.x()}" y="${label.y()}">${label.text()}</text>
@endfor
</svg>
<table>
<tr><th>Location</th><th>Your table says</th><th>Day</th><th>Read as</th></tr>
@for(var row : page.rowsOf(line.patient()))
<tr>@for(var cell : row)<td>${cell}</td>@endfor</tr>
@endfor
</table>
@for(var warning : page.warningsOf(line.patient()))
<p class="warning">${warning}</p>
@endfor
</figure>
@endfor
</div>
@if(page.undrawn() > 0)
<p>Not drawn: ${Names.count(page.undrawn(), "further patient")}. All are in cohort.csv.</p>
@endif
</body>
</html>
