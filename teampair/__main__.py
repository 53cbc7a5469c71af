from teampair.cli.main import main

raise SystemExit(main())
