@import java.util.List
@import org.mindose.report.ReportBlock
@param List<ReportBlock.Callout> points
@param String style
@if(!points.isEmpty())
<ul class="${style}">
@for(var point : points)
<li class="${point.tone().style()}">@if(!point.lead().isEmpty())<b>${point.lead()}</b> @endif${point.text()}@if(!point.action().isEmpty()) <span class="action"><b>What to do:</b> ${point.action()}</span>@endif</li>
@endfor
</ul>
@endif
