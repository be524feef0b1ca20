<h1>Marked</h1>
