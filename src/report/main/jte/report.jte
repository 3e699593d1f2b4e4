@import org.mindose.report.Page
@param Page page
@param String style
@param String library
@param String script
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${page.title()}</title>
$unsafe{"<style>" + style + "</style>"}
</head>
<body>
<header>
<h1>${page.title()}</h1>
<p class="notice">mindose is research software, not a medical device. Do not base a treatment on it alone.</p>
<nav>
@for(var section : page.sections())
<a href="#${section.id()}">${section.title()}</a>
@endfor
<span class="tools"><button type="button" class="save-all">Save all figures</button></span>
</nav>
</header>
<main>
@for(var section : page.sections())
<section id="${section.id()}">
<h2>${section.title()}</h2>
@for(var block : section.blocks())
@if(block.id() != null)
<details class="page" id="${block.id()}" open="${!block.folded()}">
<summary>${block.heading()}</summary>
<p class="tools"><button type="button" class="print">Print this page</button> @if(page.has("patients"))<a href="#patients">Back to the table</a> · @endif<a href="#answer">Back to the top</a></p>
@template.block(block = block)
</details>
@elseif(block.folded())
<details>
<summary>${block.heading()}</summary>
@template.block(block = block)
</details>
@else
<div class="block">
@if(!block.heading().isEmpty())
<h3>${block.heading()}</h3>
@endif
@template.block(block = block)
</div>
@endif
@endfor
</section>
@endfor
<noscript>The figures need JavaScript. Their numbers are in the folder figures, beside this file.</noscript>
</main>
@template.panel()
$unsafe{"<script>" + library + "</script>"}
$unsafe{"<script>" + script + "</script>"}
</body>
</html>
