@import org.mindose.report.ReportTable
@param ReportTable table
<p class="caption">${table.caption()}</p>
<div class="scroll">
<table class="${table.sortable() ? "sortable" : null}">
<thead><tr>@for(String heading : table.headings())<th scope="col">@if(table.sortable())<button type="button">${heading}</button>@else${heading}@endif</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows())
<tr>@for(var cell : row)<td class="${cell.style()}" data-key="${cell.key()}">@if(cell.target() != null)<a href="#${cell.target()}">${cell.text()}</a>@else${cell.text()}@endif</td>@endfor</tr>
@endfor
</tbody>
</table>
</div>
