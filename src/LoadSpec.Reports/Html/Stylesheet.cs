namespace LoadSpec.Reports.Html;

/// <summary>The look of every page. Nothing is told by colour alone, and no font is fetched.</summary>
internal static class Stylesheet
{
    private static Markup PageNumber => Markup.Of($"\"Page \" counter(page) \" of \" counter(pages)");

    public static Markup Rules { get; } = Markup.Of($$"""

        :root { --ink: #17212b; --soft: #55616e; --rule: #d5dbe1; --tint: #eef3f8; --main: #0b4f8a; --bad: #a4161a; }
        * { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
        html { font: 14.5px/1.45 "Helvetica Neue", Arial, "Liberation Sans", sans-serif; color: var(--ink); background: #e9edf1; }
        body { margin: 0; overflow-wrap: break-word; }
        main { max-width: 1000px; margin: 1.5rem auto; padding: 2.4rem 3.2rem 3rem; background: #fff; box-shadow: 0 1px 4px #0002; }
        header { border-bottom: 2px solid var(--main); margin-bottom: 1.1rem; }
        header p { margin: .2rem 0 .7rem; color: var(--soft); }
        h1 { margin: 0; font-size: 1.85rem; line-height: 1.2; letter-spacing: -.01em; }
        h2 { margin: 2.4rem 0 .7rem; padding-bottom: .25rem; font-size: 1.3rem; border-bottom: 1px solid var(--main); }
        h2 span, nav span { margin-right: .55em; color: var(--main); }
        h3 { margin: 1.4rem 0 .4rem; font-size: 1.04rem; }
        h2, h3, h2 + p { break-after: avoid; }
        p, ul, ol { margin: .55rem 0; orphans: 3; widows: 3; }
        ul, ol { padding-left: 1.4rem; }
        li { margin: .22rem 0; break-inside: avoid; }
        sub, sup { font-size: .75em; line-height: 0; }
        code, pre { font-family: Consolas, Menlo, "Liberation Mono", monospace; font-size: .9em; }
        pre { padding: .7rem .9rem; font-size: .8rem; background: #f5f7f9; white-space: pre-wrap; overflow-wrap: anywhere; }
        nav { margin-top: 1.3rem; columns: 3; font-size: .9rem; }
        nav a { display: block; padding: .1rem 0; color: inherit; text-decoration: none; break-inside: avoid; }
        nav a:hover { text-decoration: underline; }
        .note, figcaption { color: var(--soft); font-size: .86rem; }
        .headlines { display: flex; flex-wrap: wrap; gap: .5rem; margin: .6rem 0; break-inside: avoid; }
        .headlines div { flex: 1 1 9rem; padding: .65rem .85rem; background: var(--tint); border-radius: 3px; }
        .headlines dt { color: var(--soft); font-size: .86rem; }
        .headlines dd { margin: 0; }
        .headlines .note { font-size: .8rem; }
        .headlines b { font-size: 1.75rem; line-height: 1.25; letter-spacing: -.01em; }
        .headlines div:first-child { background: var(--main); }
        .headlines div:first-child * { color: #fff; }
        .alert { display: flex; margin: .7rem 0; border: 3px solid var(--bad); break-inside: avoid; }
        .alert > b { display: flex; align-items: center; padding: .6rem 1rem; font-size: 1.5rem; color: #fff; background: var(--bad); }
        .alert > div { min-width: 0; padding: .6rem .9rem; align-self: center; }
        .warnings { margin: .8rem 0; padding: .55rem .9rem .3rem; background: #fdf6e3; border-left: 4px solid #b9770e; font-size: .94rem; }
        .warnings h3 { margin: 0; font-size: 1em; }
        .warnings ul { margin: .2rem 0 .3rem; padding-left: 1.1rem; }
        .bad { color: var(--bad); font-weight: bold; }
        .facts { display: grid; grid-template-columns: 1fr 1fr; column-gap: 2rem; margin: .6rem 0 1.1rem;
          font-size: .93rem; break-inside: avoid; }
        .facts div { display: flex; justify-content: space-between; gap: 1rem; min-width: 0; padding: .24rem 0;
          border-bottom: 1px solid var(--rule); }
        .facts dt { color: var(--soft); }
        .facts dd { min-width: 0; margin: 0; text-align: right; }
        .table { margin: .6rem 0; overflow-x: auto; }
        .short, tr, figure { break-inside: avoid; }
        table { width: 100%; border-collapse: collapse; font-size: .88rem; font-variant-numeric: tabular-nums; }
        th, td { padding: .2rem .5rem; text-align: left; vertical-align: top; border-bottom: 1px solid var(--rule); }
        th { vertical-align: bottom; line-height: 1.25; border-bottom-color: var(--ink); }
        .n { text-align: right; }
        .n + :not(.n) { padding-left: 1.5rem; }
        td.n { white-space: nowrap; }
        td.name { overflow-wrap: anywhere; }
        .marked { font-weight: bold; background: var(--tint); }
        .bar { display: inline-block; width: 2.6rem; height: .6em; margin-left: .45em; background: #e3e8ed; }
        .bar i { display: block; height: 100%; background: var(--main); }
        figure { margin: 1rem 0; }
        .charts { display: flex; flex-wrap: wrap; justify-content: space-between; }
        .charts > svg { height: auto; font-size: 11px; }
        .legend { display: flex; flex-wrap: wrap; justify-content: center; gap: .1rem 1.2rem; margin: .15rem 0 .35rem; font-size: .84rem; }
        .legend svg { margin-right: .35em; vertical-align: -1px; }
        .aside { font-weight: normal; color: var(--soft); white-space: nowrap; }
        .blank { display: inline-block; width: 4em; border-bottom: 1px solid var(--ink); }
        summary { cursor: pointer; }
        details pre { font-size: .72rem; }
        .sign { break-inside: avoid; }
        .sign th:first-child { width: 14%; }
        .sign th:nth-child(3) { width: 20%; }
        .sign td { height: 2.9rem; vertical-align: bottom; border-bottom-color: var(--ink); }
        @media screen and (max-width: 720px) {
          main { margin: 0; padding: 1rem; }
          nav { columns: 1; }
          .facts { grid-template-columns: 1fr; }
        }
        @page {
          size: A4; margin: 15mm 15mm 17mm;
          @bottom-right { content: {{PageNumber}}; font: 8pt Arial, "Liberation Sans", sans-serif; color: #55616e; }
        }
        @media print {
          html { font-size: 9.3pt; background: none; }
          main { max-width: none; margin: 0; padding: 0; box-shadow: none; }
          h2 { margin-top: 1.7rem; }
          h3 { margin-top: 1.1rem; }
          th, td { padding-block: .11rem; }
          pre { line-height: 1.3; }
          .table + .note { break-before: avoid; }
          .sheet { break-before: page; margin-top: 0; }
          .table { overflow: visible; }
        }

        """);
}
