from femech.cli import main

main()
