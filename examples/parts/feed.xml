<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom">
  <title>Harbour Notes</title>
  <subtitle>News from the boats, the quays and the islands</subtitle>
  <id>https://example.com/</id>
  <link href="https://example.com/"/>
  <updated>2026-11-20T08:00:00Z</updated>
  <author><name>The harbour office</name></author>
  <entry>
    <title>The new berth at Lighthouse Point is open</title>
    <id>https://example.com/berth</id>
    <link href="https://example.com/berth"/>
    <updated>2026-11-20T08:00:00Z</updated>
    <category term="Harbour"/>
    <content type="html"><![CDATA[
<p>After fourteen months of piling, the first boat tied up at the new berth on Thursday morning, in the kind of south-westerly that used to close the old one.</p>
<p>The berth lies behind a <strong>breakwater of 140 metres</strong>, and its ramp follows the tide. Cars no longer have to wait for half flood, and wheelchairs board without help.</p>
<blockquote><p>Last winter we lost one sailing in nine to swell. This winter we expect to lose one in forty.</p></blockquote>
<p>The old slip stays open for small craft. <a href="https://example.com/plan">A plan of the harbour</a> shows the new approach.</p>
    ]]></content>
  </entry>
  <entry>
    <title>Winter timetable from 1 December</title>
    <id>https://example.com/timetable</id>
    <link href="https://example.com/timetable"/>
    <updated>2026-11-17T08:00:00Z</updated>
    <category term="Sailings"/>
    <content type="html"><![CDATA[
<p>The first boat leaves a quarter of an hour later, and the evening crossing runs on Fridays only.</p>
<table><thead><tr><th>Route</th><th align="right">First</th><th align="right">Last</th></tr></thead><tbody>
<tr><td>North Sound</td><td align="right">07:15</td><td align="right">18:30</td></tr>
<tr><td>Inner Bay</td><td align="right">07:45</td><td align="right">19:00</td></tr>
<tr><td>Lighthouse Point</td><td align="right">08:30</td><td align="right">16:45</td></tr>
<tr><td>Long Island</td><td align="right">09:10</td><td align="right">15:20</td></tr></tbody></table>
<p>Season tickets stay valid. On school days the 07:45 waits up to ten minutes for the bus.</p>
    ]]></content>
  </entry>
  <entry>
    <title>A record year for the seals</title>
    <id>https://example.com/seals</id>
    <link href="https://example.com/seals"/>
    <updated>2026-11-12T08:00:00Z</updated>
    <category term="Wildlife"/>
    <content type="html"><![CDATA[
<p>Volunteers counted 231 grey seal pups on the outer skerries, more than in any year since the count began.</p>
<figure><svg viewBox="0 0 300 116" width="100%" font-family="Source Sans" font-size="11" text-anchor="middle" aria-label="The count has doubled in six years">
<rect x="8" y="57" width="30" height="39" rx="2" fill="#0b6b73"/><text x="23" y="52">118</text><text x="23" y="111" fill="#62707f">2020</text>
<rect x="50" y="53" width="30" height="43" rx="2" fill="#0b6b73"/><text x="65" y="48">131</text><text x="65" y="111" fill="#62707f">2021</text>
<rect x="92" y="54" width="30" height="42" rx="2" fill="#0b6b73"/><text x="107" y="49">126</text><text x="107" y="111" fill="#62707f">2022</text>
<rect x="134" y="44" width="30" height="52" rx="2" fill="#0b6b73"/><text x="149" y="39">158</text><text x="149" y="111" fill="#62707f">2023</text>
<rect x="176" y="37" width="30" height="59" rx="2" fill="#0b6b73"/><text x="191" y="32">177</text><text x="191" y="111" fill="#62707f">2024</text>
<rect x="218" y="33" width="30" height="63" rx="2" fill="#0b6b73"/><text x="233" y="28">190</text><text x="233" y="111" fill="#62707f">2025</text>
<rect x="260" y="19" width="30" height="77" rx="2" fill="#d9822b"/><text x="275" y="14">231</text><text x="275" y="111" fill="#62707f">2026</text>
</svg><figcaption>Pups counted each November</figcaption></figure>
<p>Until January the boats pass the skerries at <em>half speed</em>, which adds four minutes to the crossing and makes it the best one of the day for a window seat.</p>
    ]]></content>
  </entry>
  <entry>
    <title>How we decide whether to sail</title>
    <id>https://example.com/weather</id>
    <link href="https://example.com/weather"/>
    <updated>2026-11-06T08:00:00Z</updated>
    <category term="On board"/>
    <content type="html"><![CDATA[
<p>The master decides at six each morning, and again before every crossing. Three things count:</p>
<ol><li><strong>Wind.</strong> Above force 7, high vehicles stay ashore. Above force 9, so does everyone.</li>
<li><strong>Swell.</strong> What matters is its height at the ramp, and not at sea.</li>
<li><strong>Sight.</strong> In fog the boat sails, but slowly, and connections may be missed.</li></ol>
<p>A ticket for a cancelled sailing holds for any other within the week, or is paid back in full.</p>
    ]]></content>
  </entry>
  <entry>
    <title>Bicycles now travel free</title>
    <id>https://example.com/bicycles</id>
    <link href="https://example.com/bicycles"/>
    <updated>2026-11-03T08:00:00Z</updated>
    <category term="Fares"/>
    <content type="html"><![CDATA[
<p>The trial on Inner Bay brought a third more cyclists and eleven fewer cars a day, so the fare is gone on all routes. Tandems and cargo bikes count as bicycles. Please:</p>
<ul><li>board before the cars, and leave after them;</li><li>use the racks on the port side;</li><li>take the battery of an electric bicycle upstairs with you.</li></ul>
    ]]></content>
  </entry>
  <entry>
    <title>The oldest boat goes to the yard</title>
    <id>https://example.com/refit</id>
    <link href="https://example.com/refit"/>
    <updated>2026-10-28T08:00:00Z</updated>
    <category term="Fleet"/>
    <content type="html"><![CDATA[
<p>She is forty next spring, and will spend six weeks on the slip for new shafts, a quieter generator and windows that open. A chartered boat takes her place, with room for twelve cars where she has eighteen.</p>
<p>If you cross with a car on a Friday, <a href="https://example.com/book">book ahead</a>. Passengers on foot will notice nothing but the colour of the funnel.</p>
    ]]></content>
  </entry>
  <entry>
    <title>Deckhands wanted for the summer</title>
    <id>https://example.com/crew</id>
    <link href="https://example.com/crew"/>
    <updated>2026-10-22T08:00:00Z</updated>
    <category term="Work"/>
    <content type="html"><![CDATA[
<p>We take on six deckhands from May to September. No time at sea is needed: the first fortnight is a paid course in sea survival, first aid and handling lines.</p>
<p>Shifts are four days on and three off, and there is a bunk on the island for those on the last boat. Write to <a href="mailto:crew@example.com">crew@example.com</a> by the end of January.</p>
    ]]></content>
  </entry>
  <entry>
    <title>Soup is back</title>
    <id>https://example.com/cafe</id>
    <link href="https://example.com/cafe"/>
    <updated>2026-10-15T08:00:00Z</updated>
    <category term="On board"/>
    <content type="html"><![CDATA[
<p>The saloon serves soup again on every crossing of more than half an hour, with bread from the island’s bakery. Bring a mug of your own, and tea is half price.</p>
    ]]></content>
  </entry>
</feed>
